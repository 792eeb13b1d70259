// The trade-off curve of a sweep: any two of the parameter, the value, the means and the requirements.
import { dot, line, type RenderFunction, text } from "@observablehq/plot";
import { useState } from "preact/hooks";
import type { AnyResult } from "winmp";
import { ACCENT, Chart, SECOND } from "../../drawing/Chart.tsx";
import { formatShort } from "../../format.ts";
import {
  type Axis,
  type Cell,
  cells,
  isCurrent,
  type Plan,
} from "../../state/solving/exploration.ts";
import { Choice } from "../widgets/Field.tsx";
import { nameOf, openCell } from "./SweepTable.tsx";

type Solved = Cell & { answer: AnyResult };
type Quantity = (cell: Solved) => number | undefined;

function quantitiesOf({ question: { model }, axes }: Plan): Map<string, Quantity> {
  const quantities = new Map<string, Quantity>();
  quantities.set((axes[0] as Axis).name, ({ at }) => at[0]);
  quantities.set("the value", ({ answer }) => answer.value);
  for (const name of model.payoffs)
    quantities.set(`mean ${name}`, ({ answer }) => answer.mean_payoff[name]);
  model.requirements.forEach(({ kind }, index) => {
    const name = `${kind === "always" ? "windows that break" : "average in"} requirement ${index + 1}`;
    quantities.set(name, ({ answer }) => answer.requirements?.[index]?.measured);
  });
  return quantities;
}

export function TradeOff({ plan }: { plan: Plan }) {
  const quantities = quantitiesOf(plan);
  const names = [...quantities.keys()];
  const [chosen, choose] = useState<(string | undefined)[]>([]);
  const [across, up] = [0, 1].map((i) => names.find((name) => name === chosen[i]) ?? names[i]) as [
    string,
    string,
  ];
  const [x, y] = [quantities.get(across), quantities.get(up)];
  const [along, curves] = plan.axes as [Axis, Axis?];
  const solved = cells.value.filter((cell): cell is Solved => typeof cell.answer === "object");
  const holds = ({ answer }: Solved) => (answer.feasibility ?? "met") === "met";
  const z = ({ at }: Cell) => at[1] ?? 0;
  const clickable: RenderFunction = (index, scales, values, dimensions, context, next) => {
    const group = next?.(index, scales, values, dimensions, context) ?? null;
    group?.querySelectorAll("circle").forEach((circle, i) => {
      circle.style.cursor = "pointer";
      circle.onclick = () => openCell(plan, solved[index[i] as number] as Solved);
    });
    return group;
  };
  const isPlain = across === along.name;
  const labelled = isPlain
    ? solved.filter((cell, i) => curves && z(solved[i + 1] ?? { at: [0, Number.NaN] }) !== z(cell))
    : solved;
  const bounded = up === "the value" && isPlain && !curves ? solved : [];
  const marks = [
    line(bounded, {
      x,
      y: ({ answer }) => answer.lower_bound ?? undefined,
      stroke: SECOND,
      strokeDasharray: "4 3",
    }),
    line(solved.filter(holds), { x, y, z, stroke: ACCENT }),
    dot(
      solved.filter((cell) => isCurrent(plan, cell)),
      { x, y, r: 10, stroke: "var(--ink)" },
    ),
    text(labelled, {
      x,
      y,
      text: (cell: Solved) => (isPlain ? nameOf(plan, cell).split(", ")[1] : cell.at.join(", ")),
      dx: 10,
      dy: isPlain ? 0 : -8,
      textAnchor: "start",
    }),
    dot(solved, {
      x,
      y,
      r: 5.5,
      stroke: ACCENT,
      fill: (cell: Solved) => (holds(cell) ? ACCENT : "var(--card)"),
      title: (cell: Solved) => `${nameOf(plan, cell)}: ${formatShort(y?.(cell) ?? 0, 4)}`,
      render: clickable,
    }),
  ];
  const values = solved.map((cell) => y?.(cell) ?? 0);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  // A flat curve would have its rounding noise magnified.
  const isFlat =
    bounded.every(({ answer }) => answer.optimal) && high - low <= 1e-9 * Math.abs(low);
  const margin = Math.abs(low) / 10 || 1;
  return (
    <>
      <Chart
        title="Trade-off curve"
        options={{
          height: 280,
          marginLeft: 52,
          marginRight: curves || !isPlain ? 70 : 20,
          inset: 12,
          color: { type: "identity" },
          x: {
            label: across,
            ...(isPlain && {
              domain: [along.values[0], along.values.at(-1)],
              ticks: along.values.length <= 12 ? along.values : 8,
            }),
          },
          y: {
            label: bounded.length > 0 ? "the value; dashes: lower bound" : up,
            grid: true,
            ticks: 5,
            nice: true,
            ...(isFlat && { domain: [low - margin, high + margin] }),
          },
          marks,
        }}
      />
      <div class="row">
        <Choice
          label="Across"
          value={across}
          options={names}
          onChange={(name) => choose([name, up])}
        />
        <Choice label="Up" value={up} options={names} onChange={(name) => choose([across, name])} />
      </div>
    </>
  );
}

// A sweep's values as a table of buttons, shaded by how bad they are.
import { formatEval, inPageWords } from "../../format.ts";
import { current } from "../../state/input.ts";
import {
  type Axis,
  type Cell,
  cells,
  documentAt,
  isCurrent,
  type Plan,
} from "../../state/solving/exploration.ts";
import { openFound } from "../../state/work/actions.ts";
import { Scroll } from "../widgets/Scroll.tsx";

function termOf({ name }: Axis, value: number | undefined): string {
  return `${name.split(" ").at(-1)} = ${value}`;
}

export function nameOf({ axes }: Plan, { at }: Cell): string {
  return axes.map((axis, i) => termOf(axis, at[i])).join(", ");
}

export function openCell({ axes }: Plan, { at, answer }: Cell): void {
  if (typeof answer === "object") openFound(documentAt(current.value, axes, at), answer);
}

export function SweepTable({ plan }: { plan: Plan }) {
  const [along, across] = plan.axes as [Axis, Axis?];
  const values = cells.value.flatMap(({ answer }) =>
    typeof answer === "object" ? [answer.value] : [],
  );
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const content = (cell: Cell) => {
    const { answer } = cell;
    if (typeof answer !== "object") return answer ? "none" : "…";
    const shade = high > low ? (45 * (answer.value - low)) / (high - low) : 0;
    const broken = answer.feasibility && answer.feasibility !== "met";
    return (
      <button
        type="button"
        title={`Open ${nameOf(plan, cell)}`}
        aria-current={isCurrent(plan, cell)}
        style={{ background: `color-mix(in srgb, var(--second) ${shade}%, var(--tint))` }}
        onClick={() => openCell(plan, cell)}
      >
        {formatEval(answer.value, answer)}
        {broken ? " ✗" : answer.optimal && " ✓"}
      </button>
    );
  };
  const failed = cells.value.find(({ answer }) => typeof answer === "string");
  return (
    <>
      <Scroll>
        <table class="heat">
          <thead>
            <tr>
              {across && <td />}
              {along.values.map((value) => (
                <th key={value}>{termOf(along, value)}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {(across?.values ?? [undefined]).map((value) => (
              <tr key={value}>
                {across && <th scope="row">{termOf(across, value)}</th>}
                {cells.value
                  .filter(({ at }) => at[1] === value)
                  .map((cell) => (
                    <td key={cell.at[0]}>{content(cell)}</td>
                  ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroll>
      <p class="hint">
        Click a point or a cell to open its strategy. The stronger the orange, the worse the value;
        ✓ is proved optimal, and ✗ or a hollow point breaks a requirement.
      </p>
      {failed && (
        <p class="notice">
          No result for {nameOf(plan, failed)}: {inPageWords(String(failed.answer))}
        </p>
      )}
    </>
  );
}

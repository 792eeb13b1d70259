// The joint distribution of two payoffs' window means, over the Eval landscape.
import { dot, rect } from "@observablehq/plot";
import { useState } from "preact/hooks";
import { type Joint as Distribution, joint } from "winmp";
import { ACCENT, Chart, SECOND } from "../../drawing/Chart.tsx";
import { formatPercent, formatShort } from "../../format.ts";
import type { Outcome } from "../../state/solving/search.ts";
import { useAsync } from "../../state/solving/useAsync.ts";
import { Choice } from "../widgets/Field.tsx";
import { Pending } from "../widgets/Pending.tsx";

const HEIGHT = 340;

/** The stretch of an evenly spaced axis that is nearer to point `i` than to the others. */
function span(axis: number[], i: number): [number, number] {
  const [first = 0, second = first + 1] = axis;
  const [middle, half] = [axis[i] as number, (second - first) / 2];
  return [middle - half, middle + half];
}

function Landscape({
  x,
  y,
  distribution: { bins, landscape, sampled },
}: {
  x: string;
  y: string;
  distribution: Distribution;
}) {
  const cells = landscape.values.flatMap((row, j) =>
    row.flatMap((value, i) => {
      const [[x1, x2], [y1, y2]] = [span(landscape.x, i), span(landscape.y, j)];
      return value === null ? [] : [{ x1, x2, y1, y2, value }];
    }),
  );
  const values = cells.map(({ value }) => value);
  const [best, worst] = [Math.min(...values), Math.max(...values)];
  const radius = (width: number) =>
    Math.max(
      5,
      Math.min(14, (0.5 * width) / landscape.x.length, (0.5 * HEIGHT) / landscape.y.length),
    );
  const marks = [
    rect(cells, {
      x1: "x1",
      x2: "x2",
      y1: "y1",
      y2: "y2",
      fill: SECOND,
      fillOpacity: ({ value }) => 0.03 + (0.55 * (value - best)) / (worst - best || 1),
      shapeRendering: "crispEdges",
    }),
    dot(bins, {
      x: (bin) => bin[0],
      y: (bin) => bin[1],
      r: (bin) => bin[2],
      title: (bin) => `${formatShort(bin[0])}, ${formatShort(bin[1])}: ${formatPercent(bin[2])}`,
      fill: ACCENT,
      stroke: "var(--card)",
      strokeWidth: 0.5,
    }),
  ];
  return (
    <>
      <Chart
        title={`Joint distribution of ${x} and ${y}`}
        options={(width) => ({
          height: HEIGHT,
          x: { label: `window mean of ${x}` },
          y: { label: `window mean of ${y}` },
          r: { range: [1.5, radius(width)] },
          opacity: { type: "identity" },
          marks,
        })}
      />
      <p class="hint">
        A dot's area is the share of windows with those two means
        {sampled && ", estimated from a sample"}. The stronger the orange, the worse Eval is there:
        from {formatShort(best)} to {formatShort(worst)}, with any other payoffs at their long-run
        means.
      </p>
    </>
  );
}

export function Joint({ outcome }: { outcome: Outcome }) {
  const { document, options, model, result } = outcome;
  const [chosen, choose] = useState<string[]>([]);
  const [x, y] = [0, 1].map(
    (axis) => model.payoffs.find((name) => name === chosen[axis]) ?? model.payoffs[axis],
  ) as [string, string];
  const answer = useAsync(
    "Counting windows",
    (signal) => joint(document.text, result.strategy, { ...options, x, y, signal }),
    [outcome, x, y],
  );
  return (
    <>
      <div class="row">
        <Choice
          label="Across"
          value={x}
          options={model.payoffs}
          onChange={(name) => choose([name, name === y ? x : y])}
        />
        <Choice
          label="Up"
          value={y}
          options={model.payoffs}
          onChange={(name) => choose([name === x ? y : x, name])}
        />
      </div>
      {answer.value ? (
        <Landscape x={x} y={y} distribution={answer.value} />
      ) : (
        <Pending {...answer} />
      )}
    </>
  );
}

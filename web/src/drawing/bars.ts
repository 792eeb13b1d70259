// A histogram, or several side by side, as the options of a chart.
import { dot, type PlotOptions, ruleX, ruleY, text } from "@observablehq/plot";
import type { Histogram } from "winmp";
import { formatPercent, formatShort } from "../format.ts";
import { ACCENT, SECOND } from "./Chart.tsx";

/** Of a chart's width, the pixels that the axis and the insets take. */
const MARGINS = 100;
const LEAST_PITCH = 3;
/** A bar below this share of the tallest would not be seen. */
export const RARE = 0.015;

/** Adds up the values that are nearest to the same one of `low`, `low + step`, and so on. */
function coarsened(bins: Histogram, low: number, step: number): Histogram {
  const sums = new Map<number, number>();
  for (const [value, share] of bins) {
    const place = low + step * Math.round((value - low) / step);
    sums.set(place, (sums.get(place) ?? 0) + share);
  }
  return [...sums];
}

/** The average, and the bound that no strategy's average gets below. */
interface Levels {
  value: number;
  bound: number | null;
}

function levelMarks({ value, bound }: Levels) {
  const level = (x: number, name: string, stroke: string, side: 1 | -1) => [
    ruleX([x], { stroke, strokeDasharray: side < 0 ? "4 3" : undefined, insetTop: -12 }),
    text([x], {
      x,
      text: () => name,
      frameAnchor: "top",
      dy: -13,
      dx: 4 * side,
      fill: stroke,
      textAnchor: side < 0 ? "end" : "start",
    }),
  ];
  return [
    ...(bound === null ? [] : level(bound, "bound", SECOND, -1)),
    ...level(value, "average", "var(--ink)", 1),
  ];
}

export function bars(
  axis: string,
  exact: Histogram[],
  width: number,
  levels?: Levels,
): PlotOptions {
  const values = [...new Set(exact.flat().map(([value]) => value))].sort((a, b) => a - b);
  const [low = 0, high = 0] = [values[0], values.at(-1)];
  const gap = values.reduce(
    (least, value, i) => Math.min(least, value - (values[i - 1] ?? -Infinity)),
    Infinity,
  );
  // Bars that covered each other would hide weight. A whole number of gaps keeps merged ones even.
  const unitsPerPixel = (high - low) / Math.max(60, width - MARGINS);
  const gaps = Math.ceil((LEAST_PITCH * exact.length * unitsPerPixel) / gap);
  const series = gaps > 1 ? exact.map((bins) => coarsened(bins, low, gaps * gap)) : exact;
  const pitch = (Math.max(1, gaps) * gap) / unitsPerPixel;
  const thickness = Math.min(18, (0.8 * pitch) / series.length);
  const tallest = Math.max(...series.flat().map(([, share]) => share));

  const marks = series.flatMap((bins, index) => {
    const shared = {
      x: ([value]: number[]) => value,
      title: ([value, share]: [number, number]) =>
        `${gaps > 1 ? "about " : ""}${formatShort(value)}: ${formatPercent(share)}`,
      dx: thickness * (index - (series.length - 1) / 2),
      stroke: index ? SECOND : ACCENT,
    };
    const rare = bins.filter(([, share]) => share < RARE * tallest);
    return [
      ruleX(bins, { ...shared, y: ([, share]) => 100 * share, strokeWidth: thickness }),
      dot(rare, { ...shared, y: 0, dy: -3, r: 1.5, strokeWidth: 1 }),
    ];
  });
  const always = values.length === 1 ? values : [];
  const margin = always.length;
  return {
    ...(levels && { marginTop: 38 }),
    x: {
      label: axis,
      domain: [Math.min(low - margin, levels?.bound ?? low), high + margin],
      inset: 18,
      ticks: margin ? always : Math.max(2, width / 90),
      ...(margin && { tickFormat: (value: number) => formatShort(value) }),
    },
    y: { label: "% of windows", grid: true, ticks: 4, nice: true },
    marks: [
      ...marks,
      text(always, { x: low, y: 50, text: () => "always", dx: 24, textAnchor: "start" }),
      ruleY([0]),
      ...(levels ? levelMarks(levels) : []),
    ],
  };
}

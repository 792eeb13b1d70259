// The distributions of the window means and of Eval, for one result or for two side by side.
import { ruleX, ruleY } from "@observablehq/plot";
import type { Histogram, Result } from "winmp";
import { ACCENT, Chart, SECOND } from "../drawing/Chart.tsx";
import { formatPercent, formatShort } from "../format.ts";

/** About as wide as the narrowest chart's plotting area, in pixels. */
const AREA = 170;

function Bars({ title, axis, series }: { title: string; axis: string; series: Histogram[] }) {
  const values = [...new Set(series.flat().map(([value]) => value))].sort((a, b) => a - b);
  const [low = 0, high = 0] = [values[0], values.at(-1)];
  const gap = values.reduce(
    (least, value, i) => Math.min(least, value - (values[i - 1] ?? -Infinity)),
    Infinity,
  );
  const width = Math.max(1.5, Math.min(16, (0.8 * AREA * gap) / (high - low) / series.length));
  const margin = high > low ? 0 : 1;
  const bars = series.map((bins, index) =>
    ruleX(bins, {
      x: ([value]) => value,
      y: ([, share]) => 100 * share,
      title: ([value, share]) => `${formatShort(value)}: ${formatPercent(share)}`,
      stroke: index ? SECOND : ACCENT,
      strokeWidth: width,
      dx: width * (index - (series.length - 1) / 2),
    }),
  );
  return (
    <Chart
      title={title}
      options={{
        x: { label: axis, domain: [low - margin, high + margin], inset: 18, ticks: 3 },
        y: { label: "% of windows", grid: true, ticks: 4, nice: true },
        marks: [...bars, ruleY([0])],
      }}
    />
  );
}

export function Histograms({ result, other }: { result: Result; other?: Result }) {
  const all = (other ? [result, other] : [result]).map(({ histograms }) => histograms);
  return (
    <div class="charts" data-testid="histograms">
      {Object.keys(result.histograms.payoffs).map((name) => (
        <Bars
          key={name}
          title={`Histogram of ${name}`}
          axis={`window mean of ${name}`}
          series={all.map(({ payoffs }) => payoffs[name] ?? [])}
        />
      ))}
      <Bars
        title="Histogram of Eval"
        axis="Eval of a window"
        series={all.map((each) => each.eval)}
      />
    </div>
  );
}

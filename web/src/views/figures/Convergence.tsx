// The best value so far against the lower bound, live.
import { dot, line, ruleY } from "@observablehq/plot";
import { ACCENT, Chart, SECOND } from "../../drawing/Chart.tsx";
import { trace } from "../../state/solving/search.ts";

export function Convergence() {
  const points = trace.value.filter(({ best_value }) => best_value !== null);
  if (trace.value.length === 0) return null;
  const bound = trace.value.at(-1)?.lower_bound ?? null;
  const values = [...points.map(({ best_value }) => best_value), bound].filter(
    (value) => value !== null,
  );
  const [low, high] = values.length > 0 ? [Math.min(...values), Math.max(...values)] : [0, 1];
  // A least height, or the axis would magnify rounding noise once the value meets the bound.
  const domain = [
    low,
    Math.max(high, low + (high < 1e-9 && low > -1e-9 ? 1 : 0.1 * Math.abs(low))),
  ];
  const best = { x: "seconds", y: "best_value" };
  return (
    <Chart
      title="Convergence"
      options={{
        height: 108,
        marginBottom: 32,
        x: { label: "seconds", zero: true, ticks: 2 },
        y: {
          label: bound === null ? "best value" : "value; dashes: bound",
          ticks: 2,
          nice: true,
          domain,
        },
        marks: [
          ruleY(bound === null ? [] : [bound], { stroke: SECOND, strokeDasharray: "4 3" }),
          line(points, { ...best, stroke: ACCENT, curve: "step-after" }),
          dot(points.slice(-1), { ...best, fill: ACCENT }),
        ],
      }}
    />
  );
}

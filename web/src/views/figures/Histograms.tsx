// The distributions of the window means and of Eval, for one result or for two side by side.
import type { AnyResult, Histogram } from "winmp";
import { bars, RARE } from "../../drawing/bars.ts";
import { Chart } from "../../drawing/Chart.tsx";

const MAX_CHARTS = 12;

export function Histograms({ result, other }: { result: AnyResult; other?: AnyResult }) {
  const all = (other ? [result, other] : [result]).map(({ histograms }) => histograms);
  if (!all.every((each) => each.eval.length))
    return <p>The search was stopped before there was time for histograms.</p>;
  const names = Object.keys(result.histograms.payoffs);
  const chart = (name: string, axis: string, series: Histogram[]) => (
    <Chart key={axis} title={`Histogram of ${name}`} options={(w) => bars(axis, series, w)} />
  );
  const hasRare = all
    .flatMap((each) => [each.eval, ...Object.values(each.payoffs)])
    .some((bins) => {
      const shares = bins.map(([, share]) => share);
      return Math.min(...shares) < RARE * Math.max(...shares);
    });
  return (
    <div data-testid="histograms">
      <div class="charts">
        {names.slice(0, MAX_CHARTS).map((name) =>
          chart(
            name,
            `window mean of ${name}`,
            all.map(({ payoffs }) => payoffs[name] ?? []),
          ),
        )}
        {chart(
          "Eval",
          "Eval of a window",
          all.map((each) => each.eval),
        )}
      </div>
      <p class="hint">
        {hasRare && "Dots mark values that occur, but too seldom for a bar. "}
        {all.some(({ sampled }) => sampled) && "Some shares are estimated from a sample. "}
        {names.length > MAX_CHARTS && "The other payoffs' histograms are in the downloads."}
      </p>
    </div>
  );
}

// "How good is it?": the value, the bound and the gap, in words and on the histogram of Eval.
import { bars } from "../../drawing/bars.ts";
import { Chart } from "../../drawing/Chart.tsx";
import { countOf, formatEval, formatShort } from "../../format.ts";
import type { Outcome } from "../../state/solving/search.ts";
import { Convergence } from "../figures/Convergence.tsx";

function certainty({ result, claimedBound }: Outcome): string {
  const { value, lower_bound, optimal, feasibility } = result;
  const rivals = feasibility ? "No strategy that meets the requirements" : "No strategy";
  if (feasibility && feasibility !== "met")
    return "It breaks a requirement, so this is only the closest that was found.";
  if (optimal) return `${rivals} does better, whatever its memory: that is proved.`;
  if (claimedBound !== undefined)
    return `The link says that none gets below ${formatEval(claimedBound, result)}. Press Run to check that.`;
  if (lower_bound === null) return "No lower bound was computed, so better strategies may exist.";
  const gap = Math.max(0, value + (result.value_error ?? 0) - lower_bound);
  return `${rivals} gets below ${formatEval(lower_bound, result)}, whatever its memory, so the gap to the best is at most ${formatEval(gap, result)}.`;
}

export function Quality({ outcome }: { outcome: Outcome }) {
  const { value, value_error, lower_bound, optimal, window, histograms } = outcome.result;
  const marks = { value, bound: optimal ? null : lower_bound };
  return (
    <section class="stack" data-testid="quality">
      <h2>How good is it, and how sure are we?</h2>
      <p>
        Over all windows of {countOf(window, "step")}, Eval averages{" "}
        <b>{formatEval(value, outcome.result)}</b>
        {value_error ? `, give or take ${formatShort(value_error, 2)} (simulated, 99% sure)` : ""}.{" "}
        {certainty(outcome)}
      </p>
      {histograms.eval.length > 0 ? (
        <Chart
          title="Windows by their Eval"
          options={(width) => bars("Eval of a window", [histograms.eval], width, marks)}
        />
      ) : (
        <Convergence />
      )}
    </section>
  );
}

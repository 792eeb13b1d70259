// "Are my requirements met?": each of them, and the worst window drawn as a run.
import type { AnyResult, RequirementCheck } from "winmp";
import { paletteOf } from "../../drawing/palette.ts";
import { choiceOf, RunStrip } from "../../drawing/RunStrip.tsx";
import { formatPercent, formatShort, listOf } from "../../format.ts";
import type { Outcome } from "../../state/solving/search.ts";

export function measureOf({ kind, measured, error, met }: RequirementCheck): string {
  if (kind === "average")
    return `averages ${formatShort(measured, 4)}${error ? ` ± ${formatShort(error, 2)}` : ""}`;
  if (met) return "no window breaks it";
  if (measured === 0) return "no broken window was seen, but there is no proof";
  return `${error ? "about " : ""}${formatPercent(measured)} of windows break it`;
}

function verdictOf({ feasibility, requirements = [], conflict = [] }: AnyResult): string {
  if (!feasibility) return "You have set none.";
  if (feasibility === "met") return "Yes.";
  if (feasibility === "unknown")
    return "Not by this strategy, though that does not prove them impossible.";
  const names = conflict.map((index) => String(index + 1));
  if (requirements.length === 1 || names.length === 0)
    return "No, and no strategy can, whatever its memory: that is proved.";
  return `No. It is proved that no strategy can meet ${names.length > 1 ? `requirements ${listOf(names, 9)} together` : `requirement ${names}`}.`;
}

export function Compliance({ outcome: { result, model } }: { outcome: Outcome }) {
  const { requirements = [], worst_window: worst } = result;
  const steps = worst?.steps.map((step) => ({ ...step, choice: choiceOf(model, step) }));
  return (
    <section class="stack" data-testid="compliance">
      <h2>Are my requirements met?</h2>
      <p>
        <b>{verdictOf(result)}</b>{" "}
        {worst?.eval != null &&
          `The worst window ${worst.sampled ? "that a simulation saw" : "of the long run"} has Eval ${formatShort(worst.eval, 4)} (${formatPercent(worst.probability)} of windows).`}
      </p>
      {requirements.length > 0 && (
        <ul class="checks">
          {requirements.map((check, index) => (
            <li key={index} class={check.met ? "met" : "broken"}>
              <span class="mark">{check.met ? "✓ met" : "✗ not met"}</span>
              <span>
                <span class="code">{check.text}</span>: {measureOf(check)}
                {check.met &&
                  check.from_start === false &&
                  " in the long run, though some may on the way in"}
              </span>
            </li>
          ))}
        </ul>
      )}
      {steps && steps.length > 0 && (
        <RunStrip
          title="The worst window, step by step"
          steps={steps}
          slots={steps.length}
          payoffs={model.payoffs}
          palette={paletteOf(model)}
        />
      )}
    </section>
  );
}

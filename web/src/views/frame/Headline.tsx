// What stands above every view: the value, how sure it is, and what would improve it.
import type { Advice, AnyResult } from "winmp";
import {
  formatEval,
  formatPercent,
  formatShort,
  formatValue,
  inPageWords,
  listOf,
} from "../../format.ts";
import { checked, current, fault } from "../../state/input.ts";
import { writeSetting } from "../../state/settings.ts";
import { type Outcome, outcome, running, stale, trace } from "../../state/solving/search.ts";
import { change, runNow } from "../../state/work/actions.ts";
import { Convergence } from "../figures/Convergence.tsx";

const MOST_MEANS = 4;
/** Beyond this K, advice is followed with the exact method, which needs no K. */
const MOST_MEMORY = 64;

interface FigureProps {
  name: string;
  value: number | null | undefined;
  /** For a value of Eval, its result. */
  of?: AnyResult;
}

function Figure({ name, value, of }: FigureProps) {
  return value == null ? null : (
    <div>
      <dt>{name}</dt>
      <dd>{of ? formatEval(value, of) : formatValue(value)}</dd>
    </div>
  );
}

function Searching() {
  const progress = trace.value.at(-1);
  const best = progress?.best_value;
  return (
    <div class="searching">
      <div class="stack">
        <dl class="figures">
          <div>
            <dt>Best so far</dt>
            <dd class="value">{best == null ? "…" : formatValue(best)}</dd>
          </div>
          <Figure name="Lower bound" value={progress?.lower_bound} />
        </dl>
        <p class="hint">
          Searching{progress && `: ${progress.phase}`}… Stop keeps the best strategy so far.
          {outcome.value && " Below is the previous result."}
        </p>
      </div>
      <Convergence />
    </div>
  );
}

function Badges({ result: { optimal, feasibility, round } }: { result: AnyResult }) {
  return (
    <div class="row badges">
      {optimal && (feasibility ?? "met") === "met" && (
        <span class="badge">proved optimal{round !== undefined && " when rounded"}</span>
      )}
      {feasibility === "met" && <span class="badge">requirements met</span>}
      {feasibility === "unknown" && <span class="badge bad">requirements not met</span>}
      {feasibility === "impossible" && <span class="badge bad">proved impossible</span>}
    </div>
  );
}

function NextStep({ advice: { kind, memory = 0, text } }: { advice: Advice }) {
  const method = kind === "sliding" ? "sliding" : "exact";
  const counts = kind === "more_memory" && memory <= MOST_MEMORY;
  const follow = () => {
    const document = counts ? writeSetting(current.value, "memory", memory) : current.value;
    const keepsMethod = counts && checked.value?.model.settings.method === "auto";
    change(keepsMethod ? document : writeSetting(document, "method", counts ? "auto" : method));
    runNow();
  };
  return (
    <p class="advice row">
      <span class="grow">{inPageWords(text)}</span>
      <button type="button" onClick={follow}>
        {counts ? `Use K = ${memory}` : `Try ${method}`}
      </button>
    </p>
  );
}

function Caveats({ result }: { result: AnyResult }) {
  const { deadlocks, round, true_value, notes = [] } = result;
  return (
    <>
      {deadlocks && (
        <p class="notice">
          <b>This strategy sits in a deadlock.</b> It spends {formatPercent(deadlocks.share)} of the
          long run in {listOf(deadlocks.vertices, 3)}, with no way out. If that is not meant, give
          such states a way back, or make them cost something.
        </p>
      )}
      {round !== undefined && (
        <p class="notice">
          Payoffs were rounded to multiples of {round}, and value, bound and proof are for the
          rounded model.{" "}
          {true_value == null
            ? "This strategy's value with the payoffs as written is out of reach."
            : `With the payoffs as written, this strategy's true value is ${formatEval(true_value, result)}.`}
        </p>
      )}
      {notes.map((note) => (
        <p key={note} class="hint">
          {inPageWords(note)}
        </p>
      ))}
    </>
  );
}

function Found({ result, origin, claimedBound }: Outcome) {
  const means = Object.entries(result.mean_payoff);
  const memory = "moves" in result.strategy ? `K = ${result.memory}` : "Sliding controller";
  return (
    <>
      {stale.value && (
        <p class="notice">
          <b>Out of date:</b> the input has changed since this result. Press Run.
        </p>
      )}
      <div class={stale.value ? "row bottom stale" : "row bottom"}>
        <dl class="figures grow">
          <div>
            <dt>{result.value_error ? "Estimated value" : "Value"} (lower is better)</dt>
            <dd>
              <span class="value" data-testid="value">
                {formatEval(result.value, result)}
              </span>
              {result.value_error ? ` ± ${formatShort(result.value_error, 2)}` : ""}
            </dd>
          </div>
          {!result.optimal && <Figure name="Lower bound" value={result.lower_bound} of={result} />}
          <Figure name="Bound in the link, unchecked" value={claimedBound} of={result} />
          {means.slice(0, MOST_MEANS).map(([name, mean]) => (
            <Figure key={name} name={`Mean ${name}`} value={mean} />
          ))}
        </dl>
        {!stale.value && <Badges result={result} />}
      </div>
      <p class="hint">
        {memory}, d = {result.window}. {origin}
        {means.length > MOST_MEANS && " The other means are in the downloaded result."}
      </p>
      {!stale.value && <Caveats result={result} />}
      {!stale.value && result.advice && <NextStep advice={result.advice} />}
    </>
  );
}

function Waiting() {
  if (fault.value) return <p>No result yet: the input has a fault, which is named beside it.</p>;
  if (current.value.text.trim() === "") return <p>No result yet: there is no model.</p>;
  return <p>No result yet. Press Run to search for a strategy.</p>;
}

export function Headline() {
  const idle = outcome.value ? <Found {...outcome.value} /> : <Waiting />;
  return (
    <div class="card stack headline" aria-live="polite" aria-busy={running.value}>
      {running.value ? <Searching /> : idle}
    </div>
  );
}

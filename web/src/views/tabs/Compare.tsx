// The current strategy beside a pinned one, both evaluated under the current settings.
import { useState } from "preact/hooks";
import { type AnyResult, evaluate, solve } from "winmp";
import { ACCENT, SECOND } from "../../drawing/Chart.tsx";
import { formatShort, formatValue, shorten } from "../../format.ts";
import { checked, type Question } from "../../state/input.ts";
import type { Outcome } from "../../state/solving/search.ts";
import { useAsync } from "../../state/solving/useAsync.ts";
import { pinned } from "../../state/viewing.ts";
import type { Pinned } from "../../storage/document.ts";
import { measureOf } from "../answer/Compliance.tsx";
import { Histograms } from "../figures/Histograms.tsx";
import { hasMoves, StrategyGraph } from "../figures/StrategyGraph.tsx";
import { Field } from "../widgets/Field.tsx";
import { Pending } from "../widgets/Pending.tsx";

/** A text box with more characters than this is slow, and nobody edits it. */
const LONGEST_SHOWN = 200_000;

function textOf({ strategy }: AnyResult): string {
  if (!("moves" in strategy)) return JSON.stringify(strategy);
  const lines = strategy.moves.map((move) => `  ${JSON.stringify(move)}`).join(",\n");
  return `{"start": ${JSON.stringify(strategy.start)}, "moves": [\n${lines}\n]}`;
}

/** A pasted result would bring its own settings, so only its strategy counts. */
function strategyIn(text: string): string {
  try {
    const { strategy, value } = JSON.parse(text);
    return strategy && typeof value === "number" ? JSON.stringify(strategy) : text;
  } catch {
    return text;
  }
}

async function evaluateBoth(
  question: Question,
  outcome: Outcome,
  rival: Pinned,
  signal: AbortSignal,
) {
  const { text } = question.document;
  const options = { ...question.options, signal };
  const isCurrent = question.document === outcome.document;
  const ours = isCurrent ? outcome.result : await evaluate(text, outcome.result.strategy, options);
  const other =
    "strategy" in rival
      ? strategyIn(rival.strategy)
      : (await solve(text, { ...options, eval: rival.bestFor, require: [], method: "auto" }))
          .strategy;
  return { ours, theirs: await evaluate(text, other, options) };
}

function titleOf(rival: Pinned): string {
  if ("strategy" in rival) return "Pinned";
  const [, minus, payoff] = /^(-?)(\w+)$/.exec(rival.bestFor.trim()) ?? [];
  return payoff ? `${minus ? "Highest" : "Lowest"} average ${payoff}` : `Lowest ${rival.bestFor}`;
}

function SideBySide({ outcome, rival }: { outcome: Outcome; rival: Pinned }) {
  const question = checked.value ?? outcome;
  const answer = useAsync("Comparing", (signal) => evaluateBoth(question, outcome, rival, signal), [
    outcome,
    rival,
    question.document,
  ]);
  if (!answer.value) return <Pending {...answer} />;
  const { ours, theirs } = answer.value;
  const row = (name: string, pick: (result: AnyResult) => string | undefined) => (
    <tr key={name}>
      <th scope="row">{name}</th>
      <td>{pick(ours)}</td>
      <td>{pick(theirs)}</td>
    </tr>
  );
  return (
    <>
      <table>
        <thead>
          <tr>
            <th>Both at d = {ours.window}</th>
            <th style={{ color: ACCENT }}>■&nbsp;Current</th>
            <th style={{ color: SECOND }}>■&nbsp;{titleOf(rival)}</th>
          </tr>
        </thead>
        <tbody>
          {row(
            "Value (lower is better)",
            ({ value, value_error }) =>
              `${formatValue(value)}${value_error ? ` ± ${formatShort(value_error, 2)}` : ""}`,
          )}
          {ours.requirements?.map(({ text }, i) =>
            row(
              text,
              ({ requirements }) =>
                requirements?.[i] &&
                `${requirements[i].met ? "✓" : "✗"} ${measureOf(requirements[i])}`,
            ),
          )}
          {Object.keys(ours.mean_payoff).map((name) =>
            row(`Mean ${name}`, (result) => formatValue(result.mean_payoff[name] ?? 0)),
          )}
        </tbody>
      </table>
      <Histograms result={ours} other={theirs} />
      {hasMoves(theirs) && (
        <StrategyGraph
          title={`Strategy: ${titleOf(rival)}`}
          model={question.model}
          result={theirs}
        />
      )}
    </>
  );
}

export function Compare({ outcome }: { outcome: Outcome }) {
  const rival = pinned.value;
  const [objective, setObjective] = useState(rival && "bestFor" in rival ? rival.bestFor : "");
  const text = rival && "strategy" in rival ? rival.strategy : "";
  const pin = (next: Pinned | undefined) => {
    pinned.value = next;
  };
  return (
    <>
      <div class="row bottom">
        <button type="button" onClick={() => pin({ strategy: textOf(outcome.result) })}>
          Pin this result
        </button>
        <Field
          label="Or another objective"
          placeholder={`-${outcome.model.payoffs[0]}`}
          value={objective}
          onInput={(text) => setObjective(String(text ?? ""))}
        />
        <button type="button" disabled={!objective} onClick={() => pin({ bestFor: objective })}>
          Pin its best
        </button>
        <button type="button" disabled={!rival} onClick={() => pin(undefined)}>
          Unpin
        </button>
      </div>
      {rival ? (
        <SideBySide outcome={outcome} rival={rival} />
      ) : (
        <p>
          To see two strategies side by side, pin this result and change K, d or Eval, or paste a
          strategy below. Another objective is minimised like Eval, without the requirements, so a
          payoff with a minus gives the strategy with its highest long-run average.
        </p>
      )}
      <div class="field">
        <label for="pinned">Pinned strategy: paste or edit</label>
        <textarea
          id="pinned"
          rows={6}
          placeholder='A result, a strategy, or the policy that you use today, such as {"idle": "wait", "busy": "send"}'
          spellcheck={false}
          readOnly={text.length > LONGEST_SHOWN}
          value={text.length > LONGEST_SHOWN ? shorten(text.slice(0, 500), 400) : text}
          onInput={({ currentTarget: { value } }) => pin(value ? { strategy: value } : undefined)}
        />
      </div>
    </>
  );
}

// The current strategy beside a pinned one, both evaluated under the current window and Eval.
import { useState } from "preact/hooks";
import { evaluate, type Result, type Strategy, solve } from "winmp";
import { ACCENT, SECOND } from "../drawing/Chart.tsx";
import { formatValue } from "../format.ts";
import { current } from "../state/input.ts";
import { type Pinned, pinned } from "../state/pinned.ts";
import type { Outcome } from "../state/search.ts";
import { overridesOf } from "../state/settings.ts";
import { useAsync } from "../state/useAsync.ts";
import { Field } from "./Field.tsx";
import { Histograms } from "./Histograms.tsx";
import { Pending } from "./Pending.tsx";

function textOf({ start, moves }: Strategy): string {
  const lines = moves.map((move) => `  ${JSON.stringify(move)}`).join(",\n");
  return `{"start": ${JSON.stringify(start)}, "moves": [\n${lines}\n]}`;
}

async function evaluateBoth(
  strategy: Strategy,
  rival: Pinned,
  signal: AbortSignal,
): Promise<[Result, Result]> {
  const { text } = current.value;
  const options = { ...overridesOf(current.value), signal };
  const ours = await evaluate(text, strategy, options);
  const other =
    "strategy" in rival
      ? rival.strategy
      : (await solve(text, { ...options, eval: rival.bestFor })).strategy;
  // A pasted result would otherwise keep its own window.
  return [ours, await evaluate(text, other, { ...options, window: ours.window })];
}

function SideBySide({ outcome, rival }: { outcome: Outcome; rival: Pinned }) {
  const { value, error } = useAsync(
    (signal) => evaluateBoth(outcome.result.strategy, rival, signal),
    [outcome, rival, current.value],
  );
  if (!value) return <Pending error={error} />;
  const [ours, theirs] = value;
  const row = (name: string, pick: (result: Result) => number | undefined) => (
    <tr key={name}>
      <th scope="row">{name}</th>
      <td>{formatValue(pick(ours) ?? 0)}</td>
      <td>{formatValue(pick(theirs) ?? 0)}</td>
    </tr>
  );
  return (
    <>
      <table>
        <thead>
          <tr>
            <th>Both at d = {ours.window}</th>
            <th style={{ color: ACCENT }}>■ Current</th>
            <th style={{ color: SECOND }}>
              ■ {"bestFor" in rival ? `Best for ${rival.bestFor}` : "Pinned"}
            </th>
          </tr>
        </thead>
        <tbody>
          {row("Value (lower is better)", (result) => result.value)}
          {Object.keys(ours.mean_payoff).map((name) =>
            row(`Mean ${name}`, (result) => result.mean_payoff[name]),
          )}
        </tbody>
      </table>
      <Histograms result={ours} other={theirs} />
    </>
  );
}

export function Compare({ outcome }: { outcome: Outcome }) {
  const rival = pinned.value;
  const [objective, setObjective] = useState(rival && "bestFor" in rival ? rival.bestFor : "");
  const pin = (next: Pinned | undefined) => {
    pinned.value = next;
  };
  return (
    <>
      {rival ? (
        <SideBySide outcome={outcome} rival={rival} />
      ) : (
        <p>
          Pin this result and change K, d or Eval, or paste a strategy below, to see two side by
          side.
        </p>
      )}
      <div class="row bottom">
        <button type="button" onClick={() => pin({ strategy: textOf(outcome.result.strategy) })}>
          Pin this result
        </button>
        <Field
          type="text"
          label="Or another objective"
          placeholder={`-${outcome.model.payoffs[0]}`}
          value={objective}
          onInput={setObjective}
        />
        <button type="button" disabled={!objective} onClick={() => pin({ bestFor: objective })}>
          Pin its best
        </button>
      </div>
      <p class="hint">
        An objective is minimised like Eval, so a payoff with a minus gives the strategy with its
        best long-run average.
      </p>
      <div class="field">
        <label for="pinned">Pinned strategy: paste or edit</label>
        <textarea
          id="pinned"
          rows={6}
          spellcheck={false}
          value={rival && "strategy" in rival ? rival.strategy : ""}
          onInput={({ currentTarget: { value } }) => pin(value ? { strategy: value } : undefined)}
        />
      </div>
    </>
  );
}

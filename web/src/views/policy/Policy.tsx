// "What should I do?": a strategy in the forms that suit it, the most readable one first.
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { type MovesPolicy, policy } from "winmp";
import { paletteOf } from "../../drawing/palette.ts";
import type { Outcome } from "../../state/solving/search.ts";
import { useAsync } from "../../state/solving/useAsync.ts";
import { Choice, Field } from "../widgets/Field.tsx";
import { Pending } from "../widgets/Pending.tsx";
import { ByTotal } from "./ByTotal.tsx";
import { DecisionTable } from "./DecisionTable.tsx";
import { DecisionTree, leafCount } from "./DecisionTree.tsx";
import { dimensionsOf, VariableMap } from "./VariableMap.tsx";

/** With more memory states than this, a total says more than their numbers do. */
const READABLE_MEMORY = 7;
const READABLE_ROWS = 12;
const READABLE_LEAVES = 16;

function Totals({ outcome }: { outcome: Outcome }) {
  const { document, options, model, result } = outcome;
  const [asked, ask] = useState<{ payoff?: string; last?: number }>({});
  const answer = useAsync(
    "Reading the strategy",
    (signal) =>
      policy(document.text, result.strategy, { ...options, ...asked, by_total: true, signal }),
    [outcome, asked],
  );
  const shown = answer.value?.kind === "sliding" ? answer.value : undefined;
  const { payoff = asked.payoff ?? "", steps = 0 } =
    answer.latest?.kind === "sliding" ? answer.latest : {};
  const palette = paletteOf(model);
  const variables = shown && { variables: shown.variables, rules: shown.rows };
  return (
    <>
      {shown ? <ByTotal policy={shown} palette={palette} /> : <Pending {...answer} />}
      {variables &&
        variables.rules.length > READABLE_ROWS &&
        dimensionsOf(variables).length > 0 && <VariableMap {...variables} palette={palette} />}
      <details>
        <summary>Look at another total</summary>
        <div class="row">
          <Choice
            label="Of the payoff"
            value={payoff}
            options={model.payoffs}
            onChange={(name) => ask({ payoff: name })}
          />
          <Field
            label="Over the last"
            step={1}
            value={asked.last ?? steps}
            onInput={(last) => ask({ payoff, last: last as number })}
          />
        </div>
      </details>
    </>
  );
}

function summaryOf({ memory, start, rules }: MovesPolicy): string {
  const flips = rules.some(({ choices }) => choices.length > 1)
    ? " Where choices have percentages, draw one at random."
    : "";
  if (!rules.some(({ decides }) => decides))
    return "There is nothing to choose: only chance moves.";
  return memory > 1
    ? `Keep one number in mind, the memory. Start in ${start[0]} with memory ${start[1]}; the table says how it moves on.${flips}`
    : `The choice depends on the present state alone.${flips}`;
}

function formsOf(outcome: Outcome, own: MovesPolicy): Record<string, JSX.Element> {
  const palette = paletteOf(outcome.model);
  const table = {
    Table: <DecisionTable policy={own} payoffs={outcome.model.payoffs} palette={palette} />,
  };
  const tree = own.tree && { Tree: <DecisionTree tree={own.tree} palette={palette} /> };
  const map = dimensionsOf(own).length > 0 && { Map: <VariableMap {...own} palette={palette} /> };
  const totals = own.memory > 1 &&
    outcome.result.window > 1 && { "By total": <Totals outcome={outcome} /> };
  const isLong = own.rules.length > READABLE_ROWS;
  const isShortTree = own.tree !== null && leafCount(own.tree) <= READABLE_LEAVES;
  // A key keeps the place where it first appears.
  return {
    ...((own.memory > READABLE_MEMORY || (outcome.result.method === "sliding" && own.memory > 2)) &&
      totals),
    ...(isLong && (own.memory === 1 || !isShortTree) && map),
    ...(isShortTree && (isLong || own.memory === 1) && tree),
    ...table,
    ...tree,
    ...map,
    ...totals,
  };
}

function Forms({ outcome }: { outcome: Outcome }) {
  const { document, options, result } = outcome;
  const [chosen, choose] = useState("");
  const answer = useAsync(
    "Reading the strategy",
    (signal) => policy(document.text, result.strategy, { ...options, signal }),
    [outcome],
  );
  if (answer.value?.kind !== "moves") return <Pending {...answer} />;
  const forms = formsOf(outcome, answer.value);
  const names = Object.keys(forms);
  const shown = chosen in forms ? chosen : (names[0] as string);
  return (
    <>
      {names.length > 1 && (
        <div class="switch">
          {names.map((name) => (
            <button
              key={name}
              type="button"
              class="small"
              aria-pressed={name === shown}
              onClick={() => choose(name)}
            >
              {name}
            </button>
          ))}
        </div>
      )}
      {shown !== "By total" && <p>{summaryOf(answer.value)}</p>}
      {forms[shown]}
    </>
  );
}

export function Policy({ outcome }: { outcome: Outcome }) {
  return (
    <section class="stack policy" data-testid="policy">
      <h2>What should I do?</h2>
      {"moves" in outcome.result.strategy ? (
        <Forms outcome={outcome} />
      ) : (
        <Totals outcome={outcome} />
      )}
    </section>
  );
}

// A policy as a table: what to choose in each state, and apart from that how the memory moves on.
import type { MovesPolicy, NextMemory, Rule } from "winmp";
import type { Palette } from "../../drawing/palette.ts";
import { formatPay, formatPercent } from "../../format.ts";
import { Scroll } from "../widgets/Scroll.tsx";
import { StateName } from "../widgets/StateName.tsx";
import { Picks } from "./Picks.tsx";

const MOST_ROWS = 300;

function memoryText(next: NextMemory): string {
  return next
    .map(([memory, p]) => (next.length > 1 ? `${memory} (${formatPercent(p)})` : memory))
    .join(" or ");
}

interface Context {
  /** Any other vertex has only the memory 0, which goes without saying. */
  counting: Set<string>;
  payoffs: string[];
}

function updateText(
  { next_memory, after = [] }: Rule["choices"][number],
  { counting, payoffs }: Context,
): string {
  if (next_memory) return memoryText(next_memory);
  const open = after.filter(({ to }) => counting.has(to));
  const places = new Map<string, string[]>();
  for (const { to, pay, next_memory } of open.length > 0 ? open : after) {
    const text = memoryText(next_memory);
    places.set(text, [
      ...(places.get(text) ?? []),
      pay ? `${to} (paying ${formatPay(pay, payoffs)})` : to,
    ]);
  }
  if (places.size === 1) return [...places.keys()].join();
  return [...places].map(([text, names]) => `${text} in ${names.join(" or ")}`).join("; ");
}

function Updates({ rule: { choices }, ...context }: Context & { rule: Rule }) {
  const texts = choices.map((choice) => updateText(choice, context));
  if (new Set(texts).size === 1) return <>{texts[0]}</>;
  return choices.map(({ choice }, i) => (
    <div key={choice}>
      after {choice}: {texts[i]}
    </div>
  ));
}

export function DecisionTable({
  policy,
  payoffs,
  palette,
}: {
  policy: MovesPolicy;
  payoffs: string[];
  palette: Palette;
}) {
  const remembers = policy.memory > 1;
  const counting = new Set(
    policy.rules.filter(({ memory }) => memory > 0).map(({ vertex }) => vertex),
  );
  const deciding = policy.rules.filter(({ decides }) => decides);
  // Without memory, a state that leaves no choice has nothing to say.
  const listed = remembers || deciding.length === 0 ? policy.rules : deciding;
  const isChance = ({ choices }: Rule) => Number(choices[0]?.choice === null);
  const rules = listed.toSorted((a, b) => isChance(a) - isChance(b));
  const kept = new Set(rules.toSorted((a, b) => b.frequency - a.frequency).slice(0, MOST_ROWS));
  const rows = rules.filter((rule) => kept.has(rule));
  return (
    <>
      <Scroll>
        <table class="moves">
          <thead>
            <tr>
              <th>State</th>
              {remembers && <th>Memory</th>}
              <th>Choose</th>
              {remembers && <th>Next memory</th>}
              <th class="number">Time spent</th>
            </tr>
          </thead>
          <tbody>
            {rows.map((rule, i) => (
              <tr
                key={`${rule.memory} ${rule.vertex}`}
                class={rows[i - 1]?.vertex === rule.vertex ? "again" : ""}
              >
                <td class="repeated">
                  <StateName id={rule.vertex} />
                </td>
                {remembers && <td>{rule.memory}</td>}
                <td>
                  <Picks choices={rule.choices} palette={palette} />
                </td>
                {remembers && (
                  <td>
                    <Updates rule={rule} counting={counting} payoffs={payoffs} />
                  </td>
                )}
                <td class="number">
                  {rule.frequency > 0 ? formatPercent(rule.frequency) : "on the way in"}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroll>
      {rows.length < rules.length && (
        <p class="hint">
          These are the {rows.length} most used of {policy.rule_count} rules. Export has them all.
        </p>
      )}
    </>
  );
}

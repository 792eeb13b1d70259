// A strategy as a table of moves, most-visited pairs first.
import { formatPercent, formatValue } from "../format.ts";
import type { Outcome } from "../state/search.ts";
import { pairKey } from "./StrategyGraph.tsx";

const MAX_ROWS = 500;

export function StrategyTable({ outcome }: { outcome: Outcome }) {
  const frequencies = new Map(
    outcome.visits.map(({ pair, frequency }) => [pairKey(pair), frequency]),
  );
  const rows = outcome.result.strategy.moves
    .map((move, index) => ({ ...move, index, visits: frequencies.get(pairKey(move.from)) ?? 0 }))
    .sort((a, b) => b.visits - a.visits);
  const hasActions = rows.some(({ action }) => action);
  const headings = [
    "Vertex",
    "Memory",
    "Visits",
    ...(hasActions ? ["Action"] : []),
    "Next vertex",
    "Next memory",
    "Probability",
  ];
  return (
    <>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it. */}
      <div class="scroll" tabIndex={0}>
        <table>
          <thead>
            <tr>
              {headings.map((heading) => (
                <th key={heading}>{heading}</th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MAX_ROWS).map(({ index, from, to, action, p, visits }) => (
              <tr key={index}>
                <td>{from[0]}</td>
                <td>{from[1]}</td>
                <td>{formatPercent(visits)}</td>
                {hasActions && <td>{action}</td>}
                <td>{to[0]}</td>
                <td>{to[1]}</td>
                <td>{formatValue(p)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {rows.length > MAX_ROWS && (
        <p class="notice">
          Showing the {MAX_ROWS} most-visited of {rows.length} moves. The downloads have all of
          them.
        </p>
      )}
      <p class="hint">
        A probability covers the whole step: the action, its outcome and the next memory state.
      </p>
    </>
  );
}

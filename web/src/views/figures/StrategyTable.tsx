// A strategy as a table of moves, most-visited pairs first.
import type { Pair, Result } from "winmp";
import { formatPercent, formatValue } from "../../format.ts";
import { Scroll } from "../widgets/Scroll.tsx";
import { StateName } from "../widgets/StateName.tsx";
import { hasMemory, pairKey } from "./StrategyGraph.tsx";

const MAX_ROWS = 500;

function PairCell({ pair: [vertex, memory], remembers }: { pair: Pair; remembers: boolean }) {
  return (
    <td>
      <StateName id={vertex} /> {remembers && <small>memory {memory}</small>}
    </td>
  );
}

export function StrategyTable({ result }: { result: Result }) {
  const frequencies = new Map(
    result.frequencies?.map(({ pair, frequency }) => [pairKey(pair), frequency]),
  );
  const rows = result.strategy.moves
    .map((move, index) => ({ ...move, index, visits: frequencies.get(pairKey(move.from)) ?? 0 }))
    .sort((a, b) => Math.fround(b.visits) - Math.fround(a.visits));
  const hasActions = rows.some(({ action }) => action);
  const remembers = hasMemory(result);
  return (
    <>
      <h2>The moves</h2>
      <Scroll>
        <table class="moves steps">
          <thead>
            <tr>
              <th>From</th>
              <th>Visits</th>
              {hasActions && <th>Action</th>}
              <th>To</th>
              <th>Probability</th>
            </tr>
          </thead>
          <tbody>
            {rows.slice(0, MAX_ROWS).map(({ index, from, to, action, p, visits }, i) => (
              <tr key={index} class={String(rows[i - 1]?.from) === String(from) ? "again" : ""}>
                <PairCell pair={from} remembers={remembers} />
                <td>{formatPercent(visits)}</td>
                {hasActions && <td>{action}</td>}
                <PairCell pair={to} remembers={remembers} />
                <td>{formatValue(p)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </Scroll>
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

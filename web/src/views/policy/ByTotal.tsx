// What a choice depends on: the state, and how much of a payoff the last steps have had.
import type { SlidingPolicy } from "winmp";
import { ChoiceMap } from "../../drawing/ChoiceMap.tsx";
import type { Palette } from "../../drawing/palette.ts";
import { stretches } from "../../drawing/RunStrip.tsx";
import { countOf, formatPercent, formatShort } from "../../format.ts";
import { StateName } from "../widgets/StateName.tsx";
import { Picks } from "./Picks.tsx";

type Row = SlidingPolicy["rows"][number];

const MOST_ROWS = 30;
const MOST_SENTENCES = 10;
/** A sentence with more parts than this says less than the picture. */
const MOST_PARTS = 4;
/** A choice that is made less often than this is said to be made "mostly". */
const NEARLY_ALWAYS = 0.97;

function commonest({ choices }: Row["cells"][number]) {
  return choices.reduce((best, each) => (each.p > best.p ? each : best));
}

function Sentence({ row: { vertex, cells, choices }, palette }: { row: Row; palette: Palette }) {
  const parts = stretches(cells, (cell) => commonest(cell).choice);
  const phrase = ({ first, length, item }: (typeof parts)[number], index: number) => {
    const own = cells.slice(first, first + length);
    const weight = (share: (cell: typeof item) => number) =>
      own.reduce((sum, cell) => sum + cell.frequency * share(cell), 0);
    const isSure = weight((cell) => commonest(cell).p) >= NEARLY_ALWAYS * weight(() => 1);
    const [low, high] = [item.total, own.at(-1)?.total ?? 0].map((total) => formatShort(total, 4));
    const between = low === high ? `at ${low}` : `from ${low} to ${high}`;
    const when =
      index === 0
        ? `if the total is at most ${high}`
        : index === parts.length - 1
          ? `from ${low} on`
          : between;
    return (
      <span key={first}>
        {index > 0 && "; "}
        {!isSure && "mostly "}
        <Picks choices={[commonest(item)]} palette={palette} />
        {parts.length > 1 && ` ${when}`}
      </span>
    );
  };
  return (
    <li>
      In{" "}
      <b>
        <StateName id={vertex} />
      </b>
      :{" "}
      {parts.length > MOST_PARTS ? (
        <Picks choices={choices} palette={palette} />
      ) : (
        parts.map(phrase)
      )}
    </li>
  );
}

export function ByTotal({ policy, palette }: { policy: SlidingPolicy; palette: Palette }) {
  const deciding = policy.rows.filter(({ cells }) => cells.length > 0);
  const kept = new Set(deciding.toSorted((a, b) => b.frequency - a.frequency).slice(0, MOST_ROWS));
  const rows = deciding.filter((row) => kept.has(row));
  if (rows.length === 0) return <p>In the long run it is never in a state that leaves a choice.</p>;
  const totals = [...new Set(rows.flatMap(({ cells }) => cells.map(({ total }) => total)))].sort(
    (a, b) => a - b,
  );
  const cells = rows.flatMap(({ cells }, row) =>
    cells.map((cell) => ({ ...cell, row, column: totals.indexOf(cell.total) })),
  );
  const axis = `total of ${policy.payoff} in the last ${countOf(policy.steps, "step")}`;
  return (
    <>
      <p>
        Look at the state, and at the <b>{axis}</b>. These two foretell{" "}
        {formatPercent(policy.explained)} of the choices in a simulated run
        {policy.explained < 1 &&
          "; the rest depend on more of the past, which the exported controller keeps"}
        . A pale cell is met seldom.
      </p>
      <div class="beside">
        {rows.length <= MOST_SENTENCES && (
          <ul class="sentences">
            {rows.map((row) => (
              <Sentence key={row.vertex} row={row} palette={palette} />
            ))}
          </ul>
        )}
        <ChoiceMap
          title="Choice by state and total"
          across={{ name: axis, ticks: totals.map((total) => formatShort(total, 4)) }}
          down={{ name: "state", ticks: rows.map(({ vertex }) => vertex) }}
          cells={cells}
          palette={palette}
        />
      </div>
      {rows.length < deciding.length && (
        <p class="hint">
          These are the {rows.length} most visited of {deciding.length} states with a choice.
        </p>
      )}
    </>
  );
}

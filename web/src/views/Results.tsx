// The views of a result, as tabs.
import type { FunctionComponent } from "preact";
import { useState } from "preact/hooks";
import { type Outcome, outcome } from "../state/search.ts";
import { Compare } from "./Compare.tsx";
import { Explore } from "./Explore.tsx";
import { Exports } from "./Exports.tsx";
import { Histograms } from "./Histograms.tsx";
import { Joint } from "./Joint.tsx";
import { Simulation } from "./Simulation.tsx";
import { StrategyGraph } from "./StrategyGraph.tsx";
import { StrategyTable } from "./StrategyTable.tsx";

type View = FunctionComponent<{ outcome: Outcome }>;

const Overview: View = ({ outcome }) => (
  <>
    <Histograms result={outcome.result} />
    <StrategyGraph outcome={outcome} />
  </>
);

const VIEWS: [string, View][] = [
  ["Strategy", Overview],
  ["Table", StrategyTable],
  ["Joint", Joint],
  ["Simulate", Simulation],
  ["Compare", Compare],
  ["Explore", Explore],
  ["Export", Exports],
];

export function Results() {
  const [selected, select] = useState(0);
  const [, Shown] = VIEWS[selected] as [string, View];
  const move = (event: KeyboardEvent) => {
    const target = { ArrowLeft: selected - 1, ArrowRight: selected + 1, Home: 0, End: -1 }[
      event.key
    ];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + VIEWS.length) % VIEWS.length;
    select(index);
    document.getElementById(`tab-${index}`)?.focus();
  };
  if (!outcome.value) return null;
  return (
    <section class="card stack">
      <div role="tablist" onKeyDown={move}>
        {VIEWS.map(([name], index) => (
          <button
            key={name}
            id={`tab-${index}`}
            type="button"
            role="tab"
            aria-selected={index === selected}
            tabIndex={index === selected ? 0 : -1}
            onClick={() => select(index)}
          >
            {name}
          </button>
        ))}
      </div>
      <div role="tabpanel" class="stack" aria-labelledby={`tab-${selected}`}>
        <Shown outcome={outcome.value} />
      </div>
    </section>
  );
}

// The views of a result, as tabs. A new view is a file in ../tabs and a line in VIEWS.
import type { FunctionComponent } from "preact";
import { type Outcome, running, stale } from "../../state/solving/search.ts";
import { tab } from "../../state/viewing.ts";
import { Answer } from "../tabs/Answer.tsx";
import { Compare } from "../tabs/Compare.tsx";
import { Explore } from "../tabs/Explore.tsx";
import { Export } from "../tabs/Export.tsx";
import { Graph } from "../tabs/Graph.tsx";
import { Mdp } from "../tabs/Mdp.tsx";
import { Simulate } from "../tabs/Simulate.tsx";
import { Windows } from "../tabs/Windows.tsx";

/** The name, by which links know it too, the view, and what it shows. */
type View = [string, FunctionComponent<{ outcome: Outcome }>, string];

const VIEWS: View[] = [
  ["Answer", Answer, "How good the strategy is, whether it keeps your rules, and what it does."],
  ["Graph", Graph, "Every move of the strategy, with chance and memory multiplied in."],
  ["Windows", Windows, "Which window means occur in the long run, and how often."],
  [
    "Simulate",
    Simulate,
    "Follow the strategy step by step: let chance decide, or pick what happens.",
  ],
  [
    "Compare",
    Compare,
    "This strategy beside another, both judged by the current d, Eval and requirements.",
  ],
  [
    "Explore",
    Explore,
    "What a constant, more memory or a longer window buys. Each point is a search.",
  ],
  ["Export", Export, "Take the strategy away: as code to run, as a policy to read, or as data."],
  ["MDP", Mdp, "The model itself, as the text describes it."],
];

export function Tabs({ outcome }: { outcome: Outcome }) {
  const selected = Math.max(
    0,
    VIEWS.findIndex(([name]) => name === tab.value),
  );
  const [shown, Shown, about] = VIEWS[selected] as View;
  const move = (event: KeyboardEvent) => {
    const target = { ArrowLeft: selected - 1, ArrowRight: selected + 1, Home: 0, End: -1 }[
      event.key
    ];
    if (target === undefined) return;
    event.preventDefault();
    tab.value = VIEWS.at(target % VIEWS.length)?.[0] ?? "";
    document.getElementById(`tab-${tab.value}`)?.focus();
  };
  return (
    <div class="card stack">
      <div role="tablist" onKeyDown={move}>
        {VIEWS.map(([name, , title]) => (
          <button
            key={name}
            id={`tab-${name}`}
            type="button"
            role="tab"
            title={title}
            aria-selected={name === shown}
            tabIndex={name === shown ? 0 : -1}
            onClick={() => {
              tab.value = name;
            }}
          >
            {name}
          </button>
        ))}
      </div>
      <div
        role="tabpanel"
        class={stale.value || running.value ? "stack stale" : "stack"}
        aria-labelledby={`tab-${shown}`}
      >
        {selected > 0 && <p class="hint">{about}</p>}
        <Shown outcome={outcome} />
      </div>
    </div>
  );
}

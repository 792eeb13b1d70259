// A strategy as a graph of (vertex, memory) pairs.
import { useMemo } from "preact/hooks";
import type { Pair } from "winmp";
import { Graph, MAX_EDGES, MAX_NODES } from "../drawing/Graph.tsx";
import type { GraphData } from "../drawing/layout.ts";
import { formatPercent, formatShort } from "../format.ts";
import type { Outcome } from "../state/search.ts";

export function pairKey([vertex, memory]: Pair): string {
  return `${memory} ${vertex}`;
}

function graphOf({ result: { strategy }, visits, model }: Outcome): GraphData {
  const shown = [...visits].sort((a, b) => b.frequency - a.frequency).slice(0, MAX_NODES);
  const most = shown[0]?.frequency || 1;
  const hasMemory = visits.some(({ pair }) => pair[1] > 0);
  const chance = new Set(
    model.graph?.vertices.filter(({ kind }) => kind === "chance").map(({ id }) => id),
  );
  const nodes = shown.map(({ pair, frequency }) => ({
    id: pairKey(pair),
    label: hasMemory ? `${pair[0]} · ${pair[1]}` : pair[0],
    detail: frequency > 0 ? formatPercent(frequency) : "transient",
    weight: frequency / most,
    chance: chance.has(pair[0]),
    start: pairKey(pair) === pairKey(strategy.start),
  }));
  const ids = new Set(nodes.map(({ id }) => id));
  const edges = strategy.moves
    .map(({ from, to, action, p }) => ({
      from: pairKey(from),
      to: pairKey(to),
      weight: p,
      label: `${action ?? ""} ${p < 1 ? formatShort(p) : ""}`.trim(),
    }))
    .filter(({ from, to }) => ids.has(from) && ids.has(to))
    .sort((a, b) => b.weight - a.weight);
  return { nodes, edges: edges.slice(0, MAX_EDGES) };
}

export function StrategyGraph({
  outcome,
  step,
}: {
  outcome: Outcome;
  step?: { from: Pair; to: Pair };
}) {
  const graph = useMemo(() => graphOf(outcome), [outcome]);
  const pairs = outcome.visits.length;
  return (
    <div data-testid="strategy-graph">
      <Graph
        title="Strategy graph"
        graph={graph}
        active={step && { from: pairKey(step.from), to: pairKey(step.to) }}
      />
      {graph.edges.length < outcome.result.strategy.moves.length && (
        <p class="notice">
          Showing the {graph.nodes.length} most-visited of {pairs} pairs, and the likeliest moves
          between them. The downloads have all of it.
        </p>
      )}
      <p class="hint">
        Each box is a vertex · memory state with its share of the visits; the start has a thick
        border. Arrows give the action, and the probability where it is not 1. Drag to pan,
        Ctrl+scroll to zoom.
      </p>
    </div>
  );
}

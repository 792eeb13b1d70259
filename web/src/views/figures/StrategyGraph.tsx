// A strategy as a graph of (vertex, memory) pairs, the recurrent ones first.
import { useMemo, useState } from "preact/hooks";
import type { AnyResult, Check, Move, Pair, PairFrequency, Result } from "winmp";
import { Graph, MAX_EDGES, MAX_NODES } from "../../drawing/graph/Graph.tsx";
import type { GraphData } from "../../drawing/graph/types.ts";
import { countOf, formatPercent, moveLabels } from "../../format.ts";
import { Toggle } from "../widgets/Field.tsx";

export function hasMoves(result: AnyResult): result is Result {
  return "moves" in result.strategy;
}

export function pairKey([vertex, memory]: Pair): string {
  return `${memory} ${vertex}`;
}

export function hasMemory({ strategy }: Result): boolean {
  return strategy.moves.some(({ from }) => from[1] > 0);
}

/** The share of the visits that every pair has, as on a cycle, if there is one. */
function commonShare(visits: PairFrequency[]): string | undefined {
  const shares = new Set(visits.map(({ frequency }) => formatPercent(frequency)));
  return visits.length > 2 && shares.size === 1 ? [...shares][0] : undefined;
}

/** For each pair that always takes the same action, that action. */
function sureActions(moves: Move[]): Map<string, string | undefined> {
  const actions = new Map<string, string | undefined>();
  for (const { from, action } of moves) {
    const key = pairKey(from);
    actions.set(key, actions.has(key) && actions.get(key) !== action ? undefined : action);
  }
  return actions;
}

function graphOf(model: Check, result: Result, visits: PairFrequency[]): GraphData {
  const shown = visits.toSorted((a, b) => b.frequency - a.frequency).slice(0, MAX_NODES);
  const most = shown[0]?.frequency || 1;
  const [remembers, even] = [hasMemory(result), commonShare(visits)];
  const vertices = new Map(model.graph?.vertices.map((vertex) => [vertex.id, vertex]));
  const ids = new Set(shown.map(({ pair }) => pairKey(pair)));
  const moves = result.strategy.moves.filter(({ from }) => ids.has(pairKey(from)));
  const actions = sureActions(moves);
  const nodes = shown.map(({ pair, frequency }) => ({
    id: pairKey(pair),
    name: pair[0],
    details: [
      remembers && `memory ${pair[1]}`,
      actions.get(pairKey(pair)) && `▸ ${actions.get(pairKey(pair))}`,
      !even && (frequency > 0 ? formatPercent(frequency) : "transient"),
    ].filter((line) => typeof line === "string"),
    weight: frequency / most,
    chance: vertices.get(pair[0])?.kind === "chance",
    start: pairKey(pair) === pairKey(result.strategy.start),
    position: vertices.get(pair[0])?.position,
  }));
  const edges = moves
    .filter(({ to }) => ids.has(pairKey(to)))
    .map(({ from, to, action, p }) => ({
      from: pairKey(from),
      to: pairKey(to),
      weight: p,
      labels: moveLabels(actions.get(pairKey(from)) ? null : action, p),
    }))
    .sort((a, b) => b.weight - a.weight);
  return { nodes, edges: edges.slice(0, MAX_EDGES) };
}

interface Props {
  model: Check;
  result: Result;
  title?: string;
  step?: { from: Pair; to: Pair };
}

export function StrategyGraph({ model, result, title = "Strategy graph", step }: Props) {
  const all = result.frequencies ?? [];
  const recurrent = useMemo(() => all.filter(({ frequency }) => frequency > 0), [result]);
  const [wantsAll, showAll] = useState(false);
  const isOnTheWay = step && !recurrent.some(({ pair }) => pairKey(pair) === pairKey(step.from));
  const visits = wantsAll || isOnTheWay ? all : recurrent;
  const graph = useMemo(() => graphOf(model, result, visits), [result, visits]);
  if (visits.length === 0)
    return <p>The search was stopped before there was time for the graph.</p>;
  return (
    <div data-testid="strategy-graph">
      <Graph
        title={title}
        graph={graph}
        active={step && { from: pairKey(step.from), to: pairKey(step.to) }}
      />
      {(graph.nodes.length < visits.length || graph.edges.length === MAX_EDGES) && (
        <p class="notice">
          Showing the {graph.nodes.length} most-visited of {visits.length} pairs, and the likeliest
          moves between them. The downloads have all of it.
        </p>
      )}
      <p class="hint">
        A box is a vertex{hasMemory(result) && " with a memory state"}, and has{" "}
        {commonShare(visits) ?? "the given share"} of the visits; the start has a thick border.
        {graph.edges.some(({ labels }) => labels.length > 0)
          ? " An arrow gives its probability, and its action unless the box does."
          : " Every move is certain."}
      </p>
      {recurrent.length < all.length && (
        <Toggle
          label={`Also the ${countOf(all.length - recurrent.length, "pair")} on the way in`}
          checked={wantsAll}
          onChange={showAll}
        />
      )}
    </div>
  );
}

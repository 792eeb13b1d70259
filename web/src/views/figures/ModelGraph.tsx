// The MDP itself as a graph.
import { useMemo } from "preact/hooks";
import type { Check, Graph as Mdp } from "winmp";
import { Graph, MAX_EDGES, MAX_NODES } from "../../drawing/graph/Graph.tsx";
import type { GraphData } from "../../drawing/graph/types.ts";
import { formatPay, formatShort, moveLabels } from "../../format.ts";

/** A longer list of numbers says too little, so those that are not 0 are named. */
const MAX_LISTED = 3;

function payText(pay: number[], payoffs: string[]): string {
  return `pays ${pay.length > MAX_LISTED ? formatPay(pay, payoffs) : pay.map((x) => formatShort(x)).join(", ")}`;
}

/** One line if all choices pay the same, and else one for each. */
function payLines(choices: Mdp["vertices"][number]["choices"], payoffs: string[]): string[] {
  const pays = choices.map(({ pay }) => payText(pay, payoffs));
  if (new Set(pays).size === 1) return pays.slice(0, 1);
  return choices.map(({ action }, i) => `${action} ${pays[i]}`);
}

function graphOf({ vertices, initial }: Mdp, payoffs: string[]): GraphData {
  // A vertex is drawn with all its arrows or not at all.
  let room = MAX_EDGES;
  const shown = vertices.slice(0, MAX_NODES).filter(({ choices }, index) => {
    room -= choices.reduce((sum, { next }) => sum + next.length, 0);
    return room >= 0 || index === 0;
  });
  const nodes = shown.map(({ id, kind, position, choices }, index) => ({
    id: String(index),
    name: id,
    details: payLines(choices, payoffs),
    weight: 0,
    chance: kind === "chance",
    start: index === initial,
    position,
  }));
  const edges = shown.flatMap(({ choices }, from) =>
    choices.flatMap(({ action, next }) =>
      next.map(([to, p, pay]) => ({
        from: String(from),
        to: String(to),
        weight: 0.3,
        labels: [...moveLabels(action, p), ...(pay ? [payText(pay, payoffs)] : [])],
      })),
    ),
  );
  return { nodes, edges: edges.slice(0, MAX_EDGES) };
}

export function ModelGraph({ model }: { model: Check }) {
  const graph = useMemo(() => model.graph && graphOf(model.graph, model.payoffs), [model]);
  const size = `${model.vertices} vertices and ${model.transitions} transitions`;
  if (!graph) return <p class="hint">{size}: too many to draw.</p>;
  const partial = model.vertices > MAX_NODES || model.transitions > MAX_EDGES;
  return (
    <div>
      <Graph title="The MDP" graph={graph} />
      <p class="hint">
        {size}
        {partial && ", of which the first are drawn"}.
        {graph.nodes.some(({ chance }) => chance) && " Chance moves in the rounded boxes."}
        {model.payoffs.length > 1 &&
          model.payoffs.length <= MAX_LISTED &&
          ` Payoffs are in the order ${model.payoffs.join(", ")}.`}
      </p>
    </div>
  );
}

// The MDP itself as a graph.
import { useMemo } from "preact/hooks";
import type { Check, Graph as Mdp } from "winmp";
import { Graph, MAX_EDGES, MAX_NODES } from "../drawing/Graph.tsx";
import type { GraphData } from "../drawing/layout.ts";
import { formatShort } from "../format.ts";

function graphOf({ vertices, initial }: Mdp): GraphData {
  const shown = vertices.slice(0, MAX_NODES);
  const nodes = shown.map(({ id, kind, position, choices }, index) => {
    const pays = new Set(choices.map(({ pay }) => pay.map(formatShort).join(", ")));
    const detail = `pays ${[...pays].join(" | ")}`;
    return {
      id: String(index),
      label: id,
      detail,
      weight: 0,
      chance: kind === "chance",
      start: index === initial,
      position,
    };
  });
  const edges = shown.flatMap(({ choices }, from) =>
    choices.flatMap(({ action, next }) =>
      next.map(([to, p]) => ({
        from: String(from),
        to: String(to),
        weight: 0.3,
        label: `${action ?? ""} ${p < 1 ? formatShort(p) : ""}`.trim(),
      })),
    ),
  );
  return { nodes, edges: edges.slice(0, MAX_EDGES) };
}

export function ModelGraph({ model }: { model: Check }) {
  const graph = useMemo(() => model.graph && graphOf(model.graph), [model]);
  const size = `${model.vertices} vertices and ${model.transitions} transitions`;
  if (!graph) return <p class="hint">{size}: too many to draw.</p>;
  const partial = model.vertices > MAX_NODES || model.transitions > MAX_EDGES;
  return (
    <>
      <Graph title="The MDP" graph={graph} />
      <p class="hint">
        {size}
        {partial && ", of which the first are drawn"}. The strategy moves in boxes, and chance in
        rounded ones. Payoffs are in the order {model.payoffs.join(", ")}; a bar separates actions.
      </p>
    </>
  );
}

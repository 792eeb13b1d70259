// Places the nodes and edges of a graph.
import dagre from "@dagrejs/dagre";
import { shorten } from "../format.ts";

export interface GraphNode {
  id: string;
  label: string;
  detail: string;
  /** From 0 to 1: how strongly it is shaded. */
  weight: number;
  /** Chance moves here, not the strategy. */
  chance?: boolean;
  start?: boolean;
  position?: readonly number[] | null | undefined;
}

export interface GraphEdge {
  from: string;
  to: string;
  label: string;
  /** From 0 to 1: how thick it is drawn. */
  weight: number;
}

export interface GraphData {
  nodes: GraphNode[];
  edges: GraphEdge[];
}

export interface Point {
  x: number;
  y: number;
}

export interface Box extends Point {
  width: number;
  height: number;
}

export interface Layout {
  nodes: (GraphNode & Box)[];
  edges: (GraphEdge & { path: string; middle: Point })[];
  bounds: Box;
}

export const NODE_LETTERS = 30;
export const EDGE_LETTERS = 28;
const NODE_HEIGHT = 40;
const MAX_HEIGHT = 1000;
/** The least magnification at which labels can still be made out. */
const READABLE = 0.55;
/** Beyond this many edges a layered drawing is slow to find and no easier to read. */
const LAYERED_EDGES = 70;

function nodeWidth({ label, detail }: GraphNode): number {
  return (
    22 +
    Math.max(
      30,
      8.2 * shorten(label, NODE_LETTERS).length,
      6 * shorten(detail, NODE_LETTERS).length,
    )
  );
}

function labelWidth({ label }: GraphEdge): number {
  return 6.4 * shorten(label, EDGE_LETTERS).length;
}

/** Where the line from the middle of a box towards a point leaves the box. */
function border(box: Box, towards: Point): Point {
  const [dx, dy] = [towards.x - box.x, towards.y - box.y];
  const scale =
    1 / Math.max(Math.abs(dx) / (box.width / 2 + 2), Math.abs(dy) / (box.height / 2 + 2), 1e-9);
  return { x: box.x + dx * scale, y: box.y + dy * scale };
}

function between(a: Point, b: Point): Point {
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

function smoothPath(points: Point[]): string {
  const pieces = points.map((point, i) => {
    const next = points[i + 1];
    if (i === 0) return `M${point.x},${point.y}`;
    if (!next) return "";
    const end = i === points.length - 2 ? next : between(point, next);
    return `Q${point.x},${point.y} ${end.x},${end.y}`;
  });
  return pieces.join("");
}

function loop({ x, y, height }: Box) {
  const top = y - height / 2;
  return { path: `M${x - 10},${top}c-20,-32 40,-32 20,-2`, middle: { x, y: top - 33 } };
}

function sideLoop({ x, y, width }: Box, labelRoom: number) {
  const right = x + width / 2;
  return {
    path: `M${right},${y - 8}c30,-16 30,32 2,16`,
    middle: { x: right + 28 + labelRoom / 2, y },
  };
}

function arc(from: Box, to: Box) {
  const centre = between(from, to);
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const bend = 0.12 + 8 / length;
  const control = { x: centre.x + (to.y - from.y) * bend, y: centre.y - (to.x - from.x) * bend };
  return {
    path: smoothPath([border(from, control), control, border(to, control)]),
    middle: between(centre, control),
  };
}

function finish(nodes: Layout["nodes"], edges: Layout["edges"]): Layout {
  const boxes = [
    ...nodes,
    ...edges.map((edge) => ({ ...edge.middle, width: labelWidth(edge), height: 16 })),
  ];
  const left = Math.min(...boxes.map((box) => box.x - box.width / 2)) - 16;
  const right = Math.max(...boxes.map((box) => box.x + box.width / 2)) + 16;
  const top = Math.min(...boxes.map((box) => box.y - box.height / 2)) - 16;
  const bottom = Math.max(...boxes.map((box) => box.y + box.height / 2)) + 16;
  return { nodes, edges, bounds: { x: left, y: top, width: right - left, height: bottom - top } };
}

function placed(
  { nodes, edges }: GraphData,
  place: (node: GraphNode, index: number) => Point,
): Layout {
  const boxes = nodes.map((node, i) => ({
    ...node,
    ...place(node, i),
    width: nodeWidth(node),
    height: NODE_HEIGHT,
  }));
  const byId = new Map(boxes.map((box) => [box.id, box]));
  const routes = edges.map((edge) => {
    const [from, to] = [byId.get(edge.from) as Box, byId.get(edge.to) as Box];
    return { ...edge, ...(from === to ? loop(from) : arc(from, to)) };
  });
  return finish(boxes, routes);
}

/** The author's positions, stretched until the two nearest nodes have room. */
function positioned(graph: GraphData, spacing: number): Layout {
  const pointOf = ({ position }: GraphNode) => ({ x: position?.[0] ?? 0, y: position?.[1] ?? 0 });
  const points = graph.nodes.map(pointOf);
  const gaps = points.map((a) =>
    Math.min(...points.map((b) => Math.hypot(a.x - b.x, a.y - b.y) || Infinity)),
  );
  const scale = spacing / Math.min(...gaps);
  return placed(graph, (node) => ({ x: pointOf(node).x * scale, y: pointOf(node).y * scale }));
}

/** Rows that turn at each end, following the heaviest edges, so that a long cycle reads like text. */
function winding(graph: GraphData, spacing: number, width: number): Layout {
  const order = new Map<string, number>();
  const heaviestFirst = [...graph.edges].sort((a, b) => b.weight - a.weight);
  const visit = (id: string) => {
    if (order.has(id)) return;
    order.set(id, order.size);
    for (const edge of heaviestFirst) if (edge.from === id) visit(edge.to);
  };
  for (const node of [...graph.nodes.filter(({ start }) => start), ...graph.nodes]) visit(node.id);
  const columns = Math.max(2, Math.floor(width / spacing), Math.ceil(Math.sqrt(order.size) * 0.55));
  return placed(graph, ({ id }) => {
    const index = order.get(id) ?? 0;
    const [row, column] = [Math.floor(index / columns), index % columns];
    return { x: spacing * (row % 2 ? columns - 1 - column : column), y: 68 * row };
  });
}

/** One row for each distance from the first node, which keeps most edges of a dense graph short. */
function byDistance(graph: GraphData, spacing: number): Layout {
  const distances = new Map<string, number>();
  for (const root of graph.nodes) {
    if (distances.has(root.id)) continue;
    distances.set(root.id, 0);
    const queue = [root.id];
    for (const id of queue) {
      for (const { from, to } of graph.edges) {
        if (from !== id || distances.has(to)) continue;
        distances.set(to, (distances.get(id) as number) + 1);
        queue.push(to);
      }
    }
  }
  const filled: number[] = [];
  return placed(graph, ({ id }) => {
    const row = distances.get(id) as number;
    const column = filled[row] ?? 0;
    filled[row] = column + 1;
    return { x: spacing * column, y: 76 * row };
  });
}

function layered({ nodes, edges }: GraphData, rankdir: "LR" | "TB"): Layout {
  const across = rankdir === "LR";
  const graph = new dagre.graphlib.Graph();
  graph.setGraph({ rankdir, nodesep: 22, ranksep: across ? 26 : 34, edgesep: 12 });
  const names = new Map(nodes.map(({ id }, index) => [id, `n${index}`]));
  const nameOf = (id: string) => names.get(id) as string;
  // A loop goes on the side that the other edges leave free, and its room counts as the node's.
  const loops = new Map(
    edges.filter(({ from, to }) => from === to).map((edge) => [edge.from, edge]),
  );
  const room = (id: string): Point => {
    const edge = loops.get(id);
    if (!edge) return { x: 0, y: 0 };
    return across ? { x: 0, y: 40 } : { x: 28 + labelWidth(edge), y: 0 };
  };
  for (const node of nodes) {
    const { x, y } = room(node.id);
    graph.setNode(nameOf(node.id), { width: nodeWidth(node) + x, height: NODE_HEIGHT + y });
  }
  for (const edge of edges) {
    if (edge.from === edge.to) continue;
    graph.setEdge(nameOf(edge.from), nameOf(edge.to), {
      width: labelWidth(edge) + 1,
      height: 14,
      labelpos: "c",
    });
  }
  dagre.layout(graph);
  const boxOf = (id: string): Box => {
    const { x, y, width } = graph.node(nameOf(id));
    const extra = room(id);
    return { x: x - extra.x / 2, y: y + extra.y / 2, width: width - extra.x, height: NODE_HEIGHT };
  };
  const routes = edges.map((edge) => {
    const [from, to] = [boxOf(edge.from), boxOf(edge.to)];
    if (edge.from === edge.to)
      return { ...edge, ...(across ? loop(from) : sideLoop(from, labelWidth(edge))) };
    const { points, x, y } = graph.edge(nameOf(edge.from), nameOf(edge.to));
    const inner = points.slice(1, -1);
    const path = smoothPath([border(from, inner[0]), ...inner, border(to, inner.at(-1))]);
    return { ...edge, path, middle: { x, y } };
  });
  return finish(
    nodes.map((node) => ({ ...node, ...boxOf(node.id) })),
    routes,
  );
}

/** Drops edges to nodes that are not shown, and makes one edge of those with the same ends. */
function simplified({ nodes, edges }: GraphData): GraphData {
  const shown = new Set(nodes.map(({ id }) => id));
  const merged = new Map<string, GraphEdge>();
  for (const edge of edges) {
    if (!shown.has(edge.from) || !shown.has(edge.to)) continue;
    const key = JSON.stringify([edge.from, edge.to]);
    const twin = merged.get(key);
    merged.set(
      key,
      twin
        ? {
            ...edge,
            label: `${twin.label}, ${edge.label}`,
            weight: Math.min(1, twin.weight + edge.weight),
          }
        : edge,
    );
  }
  return { nodes, edges: [...merged.values()] };
}

/** The magnification at which all of a drawing fits. */
export function scaleOf({ bounds }: Layout, width: number): number {
  return Math.min(1.1, width / bounds.width, MAX_HEIGHT / bounds.height);
}

export function layOut(data: GraphData, width: number): Layout {
  const graph = simplified(data);
  const spacing =
    Math.max(...graph.nodes.map(nodeWidth)) +
    34 +
    Math.min(70, Math.max(0, ...graph.edges.map(labelWidth)));
  if (graph.nodes.every(({ position }) => position)) return positioned(graph, spacing);
  const longCycle = graph.nodes.length > 6 && graph.edges.length < 1.15 * graph.nodes.length;
  if (longCycle) return winding(graph, spacing, width);
  const plain = byDistance(graph, spacing);
  if (graph.edges.length > LAYERED_EDGES)
    return scaleOf(plain, width) > READABLE ? plain : winding(graph, spacing, width);
  const across = layered(graph, "LR");
  if (scaleOf(across, width) >= 0.8) return across;
  const down = layered(graph, "TB");
  const best = scaleOf(down, width) > scaleOf(across, width) ? down : across;
  // Straight edges would run through each other's labels.
  const labelled = graph.edges.some(({ label }) => label);
  return !labelled && scaleOf(plain, width) > scaleOf(best, width) ? plain : best;
}

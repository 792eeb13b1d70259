// Chooses the kind of drawing that suits a graph and a width, and places its labels.
import { grid, pitchOf } from "./grid.ts";
import { layered } from "./layered.ts";
import { positioned } from "./positioned.ts";
import { byDistance, winding } from "./rows.ts";
import { sized } from "./sizes.ts";
import type { Box, GraphData, Layout, Placement, Point } from "./types.ts";

const MARGIN = 14;
/** Beyond this many edges a layered drawing is slow to find and no easier to read. */
const LAYERED_EDGES = 70;
/** The magnification at which text is still comfortable. */
export const READABLE = 0.8;
/** The least at which it can be made out. */
export const LEGIBLE = 0.5;

function overlap(a: Box, b: Box): boolean {
  return (
    2 * Math.abs(a.x - b.x) < a.width + b.width + 4 && 2 * Math.abs(a.y - b.y) < a.height + b.height
  );
}

function boundsOf(boxes: Box[]): Box {
  const left = Math.min(...boxes.map((box) => box.x - box.width / 2)) - MARGIN;
  const right = Math.max(...boxes.map((box) => box.x + box.width / 2)) + MARGIN;
  const top = Math.min(...boxes.map((box) => box.y - box.height / 2)) - MARGIN;
  const bottom = Math.max(...boxes.map((box) => box.y + box.height / 2)) + MARGIN;
  return {
    x: (left + right) / 2,
    y: (top + bottom) / 2,
    width: right - left,
    height: bottom - top,
  };
}

/** The heaviest edges choose first where their labels go. */
function labelled({ nodes, edges }: Placement): Layout {
  const taken: Box[] = [...nodes];
  const placed = [...edges]
    .sort((a, b) => b.weight - a.weight)
    .map((edge) => {
      const isFree = (spot: Point) => !taken.some((box) => overlap(box, { ...edge, ...spot }));
      const free = edge.faint ? undefined : edge.spots.find(isFree);
      const { x, y } = free ?? (edge.spots[0] as Point);
      const own = { ...edge, x, y, crowded: edge.labels.length > 0 && (!free || edge.width === 0) };
      if (free && edge.width > 0) taken.push(own);
      return own;
    });
  const reach = edges.flatMap(({ spots }) => spots.map((at) => ({ ...at, width: 0, height: 0 })));
  return { nodes, edges: placed, bounds: boundsOf([...nodes, ...placed, ...reach]) };
}

/** The magnification at which a drawing fills the width. A tall one shrinks while it stays readable. */
export function scaleOf({ bounds }: Layout, width: number): number {
  return Math.min(1.1, width / bounds.width, Math.max(READABLE, 900 / bounds.height));
}

export function layOut(data: GraphData, width: number): Layout {
  const graph = sized(data);
  const { nodes, edges } = graph;
  const authors = positioned(graph);
  if (authors) return labelled(authors);
  if (nodes.length > 4 && edges.length < 1.15 * nodes.length) {
    const columns = Math.floor((width / READABLE - 3 * MARGIN) / pitchOf(graph).width);
    return labelled(grid(graph, winding(graph, Math.max(2, columns))));
  }
  const inRows = labelled(grid(graph, byDistance(graph)));
  if (edges.length > LAYERED_EDGES) return inRows;
  const across = labelled(layered(graph, true));
  if (scaleOf(across, width) >= READABLE) return across;
  const larger = (a: Layout, b: Layout) => (scaleOf(b, width) > scaleOf(a, width) ? b : a);
  const best = larger(labelled(layered(graph, false)), across);
  // Only a layered drawing has room for every label, which is worth smaller print.
  const hasLabels = edges.some((edge) => edge.width > 0);
  return hasLabels && scaleOf(best, width) >= LEGIBLE ? best : larger(inRows, best);
}

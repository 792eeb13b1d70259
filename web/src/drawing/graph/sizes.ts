// The text of nodes and edges in lines, and the room that it takes.
import { shorten } from "../../format.ts";
import type { GraphData, GraphEdge, SizedGraph } from "./types.ts";

export const FONT = "system-ui, sans-serif";
export const NAME_SIZE = 13;
export const SMALL_SIZE = 11;
export const LINE_HEIGHT = 14;

const NAME_LETTERS = 22;
const SMALL_LETTERS = 32;
const MOST_LINES = 5;
/** More labelled edges than this would bury the graph, so each shows only when pointed at. */
const MOST_LABELS = 16;

const ruler = new OffscreenCanvas(1, 1).getContext("2d") as OffscreenCanvasRenderingContext2D;

function widthOf(lines: string[], font: string): number {
  ruler.font = `${font} ${FONT}`;
  return Math.max(0, ...lines.map((line) => ruler.measureText(line).width));
}

function fewLines(lines: string[]): string[] {
  const kept = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), "…"] : lines;
  return kept.map((line) => shorten(line, SMALL_LETTERS));
}

/** Breaks after commas, blanks and underscores where it can. */
function wrapped(name: string): string[] {
  const pattern = `.{1,${NAME_LETTERS}}(?:$|(?<=[, _]))|.{${NAME_LETTERS}}`;
  return fewLines(name.match(new RegExp(pattern, "gsu")) ?? [""]);
}

/** Of names such as "x=1,y=0,z=2", leaves out the variables that have one value throughout. */
function distinguishing(names: string[]): string[] {
  const parts = names.map((name) => name.split(","));
  const [first = []] = parts;
  const varies = first.map((part, i) => parts.some((other) => other[i] !== part));
  const areStates = parts.every(
    (own) => own.length === first.length && own.every((part) => part.includes("=")),
  );
  if (!areStates || !varies.includes(true)) return names;
  return parts.map((own) => own.filter((_, i) => varies[i]).join(","));
}

/** Drops edges to nodes that are not shown, and makes one edge of those with the same ends. */
function merged({ nodes, edges }: GraphData): GraphEdge[] {
  const shown = new Set(nodes.map(({ id }) => id));
  const byEnds = new Map<string, GraphEdge>();
  for (const edge of edges) {
    if (!shown.has(edge.from) || !shown.has(edge.to)) continue;
    const key = JSON.stringify([edge.from, edge.to]);
    const { labels = [], weight = 0 } = byEnds.get(key) ?? {};
    byEnds.set(key, {
      ...edge,
      labels: [...labels, ...edge.labels],
      weight: Math.min(1, weight + edge.weight),
    });
  }
  return [...byEnds.values()];
}

export function sized(graph: GraphData): SizedGraph {
  const names = distinguishing(graph.nodes.map(({ name }) => name));
  const nodes = graph.nodes.map((node, i) => {
    const [nameLines, details] = [wrapped(names[i] as string), fewLines(node.details)];
    const text = Math.max(
      widthOf(nameLines, `600 ${NAME_SIZE}px`),
      widthOf(details, `${SMALL_SIZE}px`),
    );
    const height = 12 + LINE_HEIGHT * (nameLines.length + details.length);
    return { ...node, nameLines, details, width: Math.max(40, text + 18), height };
  });
  const distinct = merged(graph);
  const isBusy = distinct.filter(({ labels }) => labels.length > 0).length > MOST_LABELS;
  const edges = distinct.map((edge) => {
    const labels = fewLines(edge.labels);
    if (isBusy) return { ...edge, labels, width: 0, height: 0 };
    const width = widthOf(labels, `${SMALL_SIZE}px`);
    return { ...edge, labels, width, height: LINE_HEIGHT * labels.length };
  });
  return { nodes, edges };
}

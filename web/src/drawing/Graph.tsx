// A directed graph with pan and zoom, by pointer and by keyboard.
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { useId, useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { shorten } from "../format.ts";
import { Caption } from "./Caption.tsx";
import {
  EDGE_LETTERS,
  type GraphData,
  type Layout,
  layOut,
  NODE_LETTERS,
  scaleOf,
} from "./layout.ts";
import { useWidth } from "./useWidth.ts";

/** More than this is neither readable nor quick to draw. */
export const MAX_NODES = 300;
export const MAX_EDGES = 1200;

const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

interface Props {
  title: string;
  graph: GraphData;
  /** The step to highlight. */
  active?: { from: string; to: string } | undefined;
}

function Edge({
  edge,
  marker,
  active,
}: {
  edge: Layout["edges"][number];
  marker: string;
  active: boolean;
}) {
  return (
    <path
      d={edge.path}
      fill="none"
      stroke={active ? "var(--second)" : "var(--muted)"}
      stroke-width={active ? 3.5 : 0.7 + 1.3 * edge.weight}
      marker-end={`url(#${marker})`}
    >
      <title>{edge.label}</title>
    </path>
  );
}

function Node({ node, active }: { node: Layout["nodes"][number]; active: boolean }) {
  const shape = {
    x: -node.width / 2,
    y: -node.height / 2,
    width: node.width,
    height: node.height,
    rx: node.chance ? 20 : 7,
  };
  const colour = active ? "var(--second)" : "var(--accent)";
  return (
    <g class="node" transform={`translate(${node.x},${node.y})`}>
      <title>{`${node.label}\n${node.detail}`}</title>
      <rect {...shape} fill="var(--card)" />
      <rect
        {...shape}
        fill={colour}
        fill-opacity={active ? 0.35 : 0.05 + 0.25 * node.weight}
        stroke={colour}
        stroke-width={node.start || active ? 2.6 : 1}
      />
      <text y={node.detail ? -2 : 4} font-size="13" font-weight="600" fill="var(--ink)">
        {shorten(node.label, NODE_LETTERS)}
      </text>
      <text y="13" font-size="11" fill="var(--ink)">
        {shorten(node.detail, NODE_LETTERS)}
      </text>
    </g>
  );
}

export function Graph({ title, graph, active }: Props) {
  const [figure, width] = useWidth();
  const canvas = useRef<SVGSVGElement>(null);
  const scene = useRef<SVGGElement>(null);
  const marker = useId();
  const layout = useMemo(() => layOut(graph, width), [graph, width]);
  const { bounds } = layout;
  const scale = scaleOf(layout, width);
  const height = Math.max(170, bounds.height * scale);
  const camera = useMemo(
    () =>
      zoom<SVGSVGElement, unknown>()
        // A plain wheel, or one finger, scrolls the page.
        .filter((event) => {
          if (event.type === "wheel") return event.ctrlKey || event.metaKey;
          return event.touches ? event.touches.length > 1 : !event.button;
        })
        .on("zoom", ({ transform }) => scene.current?.setAttribute("transform", String(transform))),
    [],
  );
  const picture = () => select(canvas.current as SVGSVGElement);
  const fit = () => {
    const centred = zoomIdentity.translate(width / 2, height / 2).scale(scale);
    camera.transform(
      picture().call(camera),
      centred.translate(-bounds.x - bounds.width / 2, -bounds.y - bounds.height / 2),
    );
  };
  useLayoutEffect(fit, [layout]);
  const pan = (event: KeyboardEvent) => {
    const shift = PAN_KEYS[event.key];
    if (!shift) return;
    event.preventDefault();
    camera.translateBy(picture(), ...shift);
  };

  return (
    <figure ref={figure}>
      <Caption title={title}>
        <button
          type="button"
          class="small"
          aria-label="Zoom out"
          onKeyDown={pan}
          onClick={() => camera.scaleBy(picture(), 1 / 1.4)}
        >
          −
        </button>
        <button
          type="button"
          class="small"
          aria-label="Zoom in"
          title="Arrow keys pan"
          onKeyDown={pan}
          onClick={() => camera.scaleBy(picture(), 1.4)}
        >
          +
        </button>
        <button type="button" class="small" onKeyDown={pan} onClick={fit}>
          Fit
        </button>
      </Caption>
      <svg
        ref={canvas}
        class="canvas"
        role="img"
        aria-label={`Graph of ${layout.nodes.length} nodes`}
        width={width}
        height={height}
        font-family="system-ui, sans-serif"
        text-anchor="middle"
      >
        <marker
          id={marker}
          viewBox="0 0 10 10"
          refX="9"
          refY="5"
          markerWidth="9"
          markerHeight="9"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0,0L10,5L0,10z" fill="var(--muted)" />
        </marker>
        <g ref={scene}>
          {layout.edges.map((edge) => (
            <Edge
              key={edge.path}
              edge={edge}
              marker={marker}
              active={edge.from === active?.from && edge.to === active.to}
            />
          ))}
          {layout.edges.map(({ path, middle, label }) => (
            <text
              key={`label ${path}`}
              x={middle.x}
              y={middle.y + 4}
              font-size="11"
              fill="var(--ink)"
              stroke="var(--card)"
              stroke-width="5"
              stroke-linejoin="round"
              paint-order="stroke"
            >
              {shorten(label, EDGE_LETTERS)}
            </text>
          ))}
          {layout.nodes.map((node) => (
            <Node key={node.id} node={node} active={node.id === active?.to} />
          ))}
        </g>
      </svg>
    </figure>
  );
}

// A directed graph. Pointing at a node picks out its edges.
import { useEffect, useId, useMemo, useState } from "preact/hooks";
import { Caption } from "../Caption.tsx";
import { useWidth } from "../useWidth.ts";
import { layOut } from "./layout.ts";
import { Edge, EdgeLabel, type Emphasis, Node } from "./shapes.tsx";
import { FONT } from "./sizes.ts";
import type { GraphData, GraphEdge } from "./types.ts";
import { useCamera } from "./useCamera.ts";

/** More than this is neither readable nor quick to draw. */
export const MAX_NODES = 300;
export const MAX_EDGES = 1200;
const CAPTIONS_HEIGHT = 100;

interface Props {
  title: string;
  graph: GraphData;
  /** The step to highlight. */
  active?: { from: string; to: string } | undefined;
}

interface DrawingProps extends Props {
  width: number;
  full: boolean;
  setFull(full: boolean): void;
}

function Drawing({ title, graph, active, width, full, setFull }: DrawingProps) {
  const marker = useId();
  const layout = useMemo(() => layOut(graph, width), [graph, width]);
  const [pointedAt, point] = useState<string>();
  const { nodes, edges, bounds } = layout;
  const pointed = nodes.find(({ id }) => id === pointedAt)?.id;
  const followed =
    nodes.find(({ id }) => id === active?.to) ?? nodes.find(({ start }) => start) ?? nodes[0];
  const camera = useCamera(
    layout,
    width,
    followed ?? bounds,
    full ? innerHeight - CAPTIONS_HEIGHT : undefined,
  );
  const emphasis = ({ from, to }: GraphEdge): Emphasis => {
    if (pointed !== undefined) return from === pointed ? "marked" : "dimmed";
    return from === active?.from && to === active.to ? "marked" : "plain";
  };
  const button = (label: string, text: string, onClick: () => void) => (
    <button
      type="button"
      class="small"
      aria-label={label}
      title={`${label}. Ctrl+scroll zooms too; dragging and the arrow keys pan.`}
      onKeyDown={camera.pan}
      onClick={onClick}
    >
      {text}
    </button>
  );
  const hints = [
    camera.partial && "Drag, with two fingers on a touch screen, or press Fit for the rest.",
    edges.some(({ crowded }) => crowded) && "Point at a box for the labels of its arrows.",
    nodes.some(({ name, nameLines }) => name !== nameLines.join("")) &&
      "Names are shortened: point at a box for its whole name.",
  ].filter(Boolean);
  return (
    <>
      <Caption title={title}>
        {button("Zoom out", "−", () => camera.zoomBy(1 / 1.4))}
        {button("Zoom in", "+", () => camera.zoomBy(1.4))}
        {button("Fit", "Fit", camera.fit)}
        <button type="button" class="small" onClick={() => setFull(!full)}>
          {full ? "Leave full screen" : "Full screen"}
        </button>
      </Caption>
      <svg
        ref={camera.canvas}
        class="canvas"
        role="img"
        aria-label={`Graph of ${nodes.length} nodes`}
        width={width}
        height={camera.height}
        viewBox={`0 0 ${width} ${camera.height}`}
        font-family={FONT}
        text-anchor="middle"
        onPointerDown={({ target, currentTarget }) => target === currentTarget && point(undefined)}
      >
        <marker
          id={marker}
          viewBox="0 0 10 10"
          refX="9"
          refY="5"
          markerWidth="8"
          markerHeight="8"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0,0L10,5L0,10z" fill="var(--muted)" />
        </marker>
        <g ref={camera.scene} class="scene">
          {edges.map((edge) => (
            <Edge key={edge.path} edge={edge} emphasis={emphasis(edge)} marker={marker} />
          ))}
          {nodes.map((node) => (
            <Node
              key={node.id}
              node={node}
              marked={node.id === (pointed ?? active?.to)}
              onPoint={point}
            />
          ))}
          {edges.map((edge) => (
            <EdgeLabel key={`label ${edge.path}`} edge={edge} emphasis={emphasis(edge)} />
          ))}
        </g>
      </svg>
      {hints.length > 0 && <p class="hint">{hints.join(" ")}</p>}
    </>
  );
}

export function Graph(props: Props) {
  const [figure, width] = useWidth();
  const [full, setFull] = useState(false);
  useEffect(() => {
    const leave = ({ key }: KeyboardEvent) => key === "Escape" && setFull(false);
    addEventListener("keydown", leave);
    return () => removeEventListener("keydown", leave);
  }, []);
  return (
    <figure ref={figure} class={full ? "full" : ""}>
      {width > 0 && <Drawing {...props} {...{ width, full, setFull }} />}
    </figure>
  );
}

// Pan and zoom for a drawing, by pointer and by keyboard.
import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import { LEGIBLE, READABLE, scaleOf } from "./layout.ts";
import type { Layout, Point } from "./types.ts";

const MOST_HEIGHT = 1300;
const PART_HEIGHT = 600;

const PAN_KEYS: Record<string, [number, number]> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

/** The middle of a view of this length that is nearest to `wanted` and stays within the drawing. */
function within(wanted: number, view: number, middle: number, length: number): number {
  const slack = Math.max(0, length - view) / 2;
  return Math.max(middle - slack, Math.min(middle + slack, wanted));
}

/**
 * A drawing that would be too small or too tall opens on its part around `followed`. With `room`
 * it has that height, and grows to fill it.
 */
export function useCamera(layout: Layout, width: number, followed: Point, room?: number) {
  const canvas = useRef<SVGSVGElement>(null);
  const scene = useRef<SVGGElement>(null);
  const { bounds } = layout;
  const whole = room
    ? Math.min(2, width / bounds.width, room / bounds.height)
    : scaleOf(layout, width);
  const partial = whole < LEGIBLE || bounds.height * whole > (room ?? MOST_HEIGHT) + 1;
  const scale = whole < LEGIBLE ? READABLE : whole;
  const height =
    room ?? Math.max(150, Math.min(bounds.height * scale, partial ? PART_HEIGHT : Infinity));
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
  const look = ({ x, y }: Point, magnification: number) => {
    const view = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(magnification)
      .translate(
        -within(x, width / magnification, bounds.x, bounds.width),
        -within(y, height / magnification, bounds.y, bounds.height),
      );
    camera.transform(picture().call(camera), view);
  };
  useLayoutEffect(() => look(followed, scale), [layout, room, partial && followed]);

  return {
    canvas,
    scene,
    height,
    partial,
    fit: () => look(bounds, Math.min(whole, height / bounds.height)),
    zoomBy: (factor: number) => camera.scaleBy(picture(), factor),
    pan(event: KeyboardEvent) {
      const shift = PAN_KEYS[event.key];
      if (!shift) return;
      event.preventDefault();
      camera.translateBy(picture(), ...shift);
    },
  };
}

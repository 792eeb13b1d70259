// The line between two panes, which a pointer or the arrow keys move.
import { computed, signal } from "@preact/signals";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isRecord } from "../../storage/document.ts";
import { readStored, store } from "../../storage/local.ts";

type Pane = "left" | "top";

const KEY = "winmp.panes.1";
/** In per cent of the room that two panes have together. */
const [LEAST, MOST, KEY_STEP] = [10, 85, 3];
const ARROWS: Record<string, number> = { ArrowLeft: -1, ArrowUp: -1, ArrowRight: 1, ArrowDown: 1 };

const stored = readStored(KEY);
const sizes = signal<Record<string, unknown>>(isRecord(stored) ? stored : {});

/** As CSS variables. A pane that was never moved keeps the style sheet's size. */
export const paneSizes = computed(() =>
  Object.entries(sizes.value)
    .flatMap(([pane, size]) => (typeof size === "number" ? [`--${pane}: ${size}%`] : []))
    .join("; "),
);

function resize(pane: Pane, size: number | undefined): void {
  sizes.value = { ...sizes.value, [pane]: size && Math.min(MOST, Math.max(LEAST, size)) };
  store(KEY, sizes.value);
}

export function Splitter({ pane, label }: { pane: Pane; label: string }) {
  const line = useRef<HTMLHRElement>(null);
  const [now, setNow] = useState(50);
  const shareAt = ({ x, y }: { x: number; y: number }) => {
    const room = (line.current as HTMLElement).parentElement?.getBoundingClientRect() as DOMRect;
    return 100 * (pane === "left" ? (x - room.x) / room.width : (y - room.y) / room.height) || 50;
  };
  const measure = () => shareAt((line.current as HTMLElement).getBoundingClientRect());
  useLayoutEffect(() => setNow(Math.round(measure())), [sizes.value]);
  return (
    <hr
      ref={line}
      class={`splitter ${pane === "left" ? "upright" : "flat"}`}
      tabIndex={0}
      title="Drag to resize, or double-click for the usual size"
      aria-label={label}
      aria-orientation={pane === "left" ? "vertical" : "horizontal"}
      aria-valuenow={now}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) =>
        event.currentTarget.hasPointerCapture(event.pointerId) && resize(pane, shareAt(event))
      }
      onDblClick={() => resize(pane, undefined)}
      onKeyDown={(event) => {
        const direction = ARROWS[event.key];
        if (!direction) return;
        event.preventDefault();
        resize(pane, measure() + direction * KEY_STEP);
      }}
    />
  );
}

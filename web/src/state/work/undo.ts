// One line of Undo and Redo for everything: typing, the controls, and changing to another model.
import { signal } from "@preact/signals";
import type { Document } from "../../storage/document.ts";
import type { Draft } from "../../storage/drafts.ts";

export interface Moment {
  document: Document;
  draft: Draft | undefined;
}

/** Changes of one kind that follow each other within this time are one step. */
const BURST_MS = 700;
const MOST_STEPS = 200;
const MOST_CHARACTERS = 100_000_000;

export const past = signal<Moment[]>([]);
export const future = signal<Moment[]>([]);

let last = { kind: "", time: 0 };

/** Call before a change. One without a kind is always a step of its own. */
export function remember(before: Moment, kind = ""): void {
  const goesOn = kind !== "" && kind === last.kind && performance.now() - last.time < BURST_MS;
  last = { kind, time: performance.now() };
  future.value = [];
  if (goesOn) return;
  const room = Math.min(MOST_STEPS, Math.ceil(MOST_CHARACTERS / (1 + before.document.text.length)));
  past.value = [...past.value, before].slice(-room);
}

/** Trades the present for the nearest moment in that direction, if there is one. */
export function travel(direction: "undo" | "redo", present: Moment): Moment | undefined {
  const [from, to] = direction === "undo" ? [past, future] : [future, past];
  const moment = from.value.at(-1);
  if (!moment) return undefined;
  from.value = from.value.slice(0, -1);
  to.value = [...to.value, present];
  last = { kind: "", time: 0 };
  return moment;
}

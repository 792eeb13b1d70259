// How the result is looked at: the tab, and the strategy that Compare sets beside it.
import { signal } from "@preact/signals";
import type { Pinned } from "../storage/document.ts";

/** The name of a view; an unknown one stands for the first. */
export const tab = signal("");
export const pinned = signal<Pinned | undefined>(undefined);

// The strategy that Compare sets beside the current one.
import { signal } from "@preact/signals";

/** A strategy's JSON text, or the Eval for which the best strategy is wanted. */
export type Pinned = { strategy: string } | { bestFor: string };

export const pinned = signal<Pinned | undefined>(undefined);

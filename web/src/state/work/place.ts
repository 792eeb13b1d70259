// The browser's history. Each entry says what was open, so that Back and Reload return to it.
import { effect } from "@preact/signals";
import { exampleOf } from "../../gallery.ts";
import type { Pinned } from "../../storage/document.ts";
import { current, identity } from "../input.ts";
import { type Found, outcome, stale } from "../solving/search.ts";
import { pinned, tab } from "../viewing.ts";
import { draft } from "./drafts.ts";

export interface Place {
  draft?: string;
  example?: string;
  tab: string;
  pinned?: Pinned;
  /** The result, with the identity of the document that it answers. */
  found?: Found & { input: string };
}

/** Browsers refuse entries of a few megabytes. */
const MOST_CHARACTERS = 1_000_000;

function write(
  place: Place | null,
  address?: string,
  method: "pushState" | "replaceState" = "replaceState",
) {
  try {
    history[method](place, "", address);
  } catch {
    // Safari allows only so many entries a minute. The draft itself is safe.
  }
}

/** Begins a new entry, without the link that the last one may have had. */
export function leavePlace(): void {
  write(null, location.pathname + location.search, "pushState");
}

export function setHash(hash: string): void {
  if (hash !== location.hash) write(history.state, location.pathname + location.search + hash);
}

/** Keeps the present entry up to date from now on. */
export function followPlace(): void {
  let recorded: unknown[] = [];
  effect(() => {
    const shown = stale.value ? undefined : outcome.value;
    const place = {
      draft: draft.value?.key,
      example: exampleOf(current.value)?.file,
      tab: tab.value,
      pinned: pinned.value,
    };
    const parts = [...Object.values(place), shown];
    if (history.state && parts.every((part, i) => part === recorded[i])) return;
    recorded = parts;
    const found = shown && {
      result: shown.result,
      origin: shown.origin,
      claimedBound: shown.claimedBound,
      input: identity.peek(),
    };
    const fits = JSON.stringify([place, found]).length <= MOST_CHARACTERS;
    write(fits ? { ...place, found } : { ...place, pinned: undefined });
  });
}

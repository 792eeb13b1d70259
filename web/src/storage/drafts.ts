// Drafts in the browser's storage. A tab only ever writes drafts that it created, so neither
// a link nor another tab can overwrite one.
import { type Document, readDocument } from "./document.ts";

export interface Draft {
  key: string;
  saved: number;
  document: Document;
}

const PREFIX = "winmp.draft.1.";
/** In session storage, so that each tab comes back to its own draft. */
const TAB_DRAFT = "winmp.tab-draft";

let ownKey: string | undefined;

function read(key: string): Draft[] {
  try {
    const data = JSON.parse(localStorage.getItem(key) ?? "");
    const document = readDocument(data);
    return document ? [{ key, saved: Number(data.saved) || 0, document }] : [];
  } catch {
    return [];
  }
}

/** Newest first. Empty where the browser forbids storage. */
export function listDrafts(): Draft[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX));
    return keys.flatMap(read).sort((a, b) => b.saved - a.saved);
  } catch {
    return [];
  }
}

/** This tab's draft, or else the newest. Only a reload goes on writing to it: a copy of a tab does not. */
export function restoreDraft(): Draft | undefined {
  const drafts = listDrafts();
  if (drafts.length === 0) return undefined;
  const own = drafts.find(({ key }) => key === sessionStorage.getItem(TAB_DRAFT));
  const [navigation] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
  if (navigation?.type === "reload") ownKey = own?.key;
  else sessionStorage.removeItem(TAB_DRAFT);
  return own ?? drafts[0];
}

/** Makes the next save a new draft. */
export function beginDraft(): void {
  ownKey = undefined;
}

/** Returns false if the storage is full or forbidden. */
export function saveDraft(document: Document): boolean {
  ownKey ??= PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
  try {
    localStorage.setItem(ownKey, JSON.stringify({ ...document, saved: Date.now() }));
    sessionStorage.setItem(TAB_DRAFT, ownKey);
    return true;
  } catch {
    return false;
  }
}

export function deleteDraft({ key }: Draft): void {
  localStorage.removeItem(key);
}

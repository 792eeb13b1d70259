// The list of drafts, and the one that edits go to.
import { computed, signal } from "@preact/signals";
import { shorten } from "../../format.ts";
import { type Document, isSame } from "../../storage/document.ts";
import {
  addToHistory,
  type Draft,
  eraseDraft,
  listDrafts,
  newKey,
  readDraft,
  readHistory,
  writeDraft,
  writeHistory,
} from "../../storage/drafts.ts";

/** The least time between two versions that editing alone adds to a history. */
const VERSION_INTERVAL_MS = 60_000;

export const drafts = signal(listDrafts());
/** As this tab last read or wrote it. An example or a link has none until it is edited. */
export const draft = signal<Draft | undefined>(undefined);
export const unsaved = computed(() => drafts.value.filter(({ fault }) => fault));

let versionedAt = 0;

/** What a text calls itself: a JSON model's name, its first comment or module, or a table's title. */
export function nameIn(text: string): string | undefined {
  const head = text.slice(0, 2000);
  const patterns = [
    /^[^[]*?"name"\s*:\s*"([^"]+)"/,
    /^\s*\/\/\s*(\S.*)/,
    /\bmodule\s+(\w+)/,
    /^(\p{L}[^,;\t\n]+)[,;\t]*\n/u,
  ];
  return patterns.map((pattern) => pattern.exec(head)?.[1]).find(Boolean);
}

export function titleOf({ name, document }: Pick<Draft, "name" | "document">): string {
  return shorten(name ?? nameIn(document.text) ?? "Untitled", 40);
}

export function select(chosen: Draft | undefined): void {
  draft.value = chosen;
  versionedAt = 0;
}

function put(next: Draft): Draft {
  const stored = writeDraft(next);
  drafts.value = [stored, ...drafts.value.filter(({ key }) => key !== next.key)];
  return stored;
}

export function create(document: Document, name?: string): Draft {
  return put({ key: newKey(), name, saved: Date.now(), document });
}

/** Puts the draft as it is now into its history. */
export function keepVersion(): void {
  if (draft.value) addToHistory(draft.value.key, draft.value);
  versionedAt = Date.now();
}

/** If another tab has written to this tab's draft, this tab goes on in a copy of what it had. */
export function yieldToOtherTabs(): void {
  const own = draft.value;
  const stored = own && readDraft(own.key);
  if (own && stored && !isSame(stored.document, own.document))
    select(create(own.document, own.name));
}

export function refresh(): void {
  drafts.value = listDrafts();
  yieldToOtherTabs();
}

export function save(document: Document): void {
  yieldToOtherTabs();
  if (Date.now() - versionedAt > VERSION_INTERVAL_MS) keepVersion();
  draft.value = draft.value
    ? put({ ...draft.value, saved: Date.now(), document })
    : create(document);
}

export function rename(name: string): void {
  yieldToOtherTabs();
  if (draft.value) draft.value = put({ ...draft.value, name: name.trim() || undefined });
}

/** Returns the function that brings the draft back, with its history. */
export function erase(doomed: Draft): () => Draft {
  const versions = readHistory(doomed.key);
  eraseDraft(doomed.key);
  // The room may be what an unsaved draft lacked.
  for (const waiting of unsaved.value) if (waiting.key !== doomed.key) writeDraft(waiting);
  drafts.value = listDrafts();
  return () => {
    writeHistory(doomed.key, versions);
    return readDraft(doomed.key) ?? put(doomed);
  };
}

// Drafts and their earlier versions. What the storage refuses is kept in memory instead.
import { type Document, isSame, readDocument } from "./document.ts";
import { readStored, type StorageFault, store, storedKeys } from "./local.ts";

export interface Version {
  /** In milliseconds since 1970. */
  saved: number;
  document: Document;
}

export interface Draft extends Version {
  key: string;
  /** Set by Rename. */
  name?: string;
  /** Why it is only in memory. */
  fault?: StorageFault;
}

const PREFIX = "winmp.draft.1.";
const MOST_VERSIONS = 30;
/** Browsers give a site about five million characters, and a history must leave room for drafts. */
const MOST_HISTORY_CHARACTERS = 200_000;

const unsavedDrafts = new Map<string, Draft>();
const unsavedHistories = new Map<string, Version[]>();

function historyKey(key: string): string {
  return key.replace(PREFIX, "winmp.history.1.");
}

function readVersion(data: unknown): Version | undefined {
  const document = readDocument(data);
  return document && { saved: Number((data as Version).saved) || 0, document };
}

export function newKey(): string {
  return PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function readDraft(key: string): Draft | undefined {
  if (unsavedDrafts.has(key)) return unsavedDrafts.get(key);
  const data = readStored(key);
  const version = readVersion(data);
  if (!version) return undefined;
  const { name } = data as Draft;
  return { ...version, key, name: typeof name === "string" ? name : undefined };
}

/** Newest first. */
export function listDrafts(): Draft[] {
  const keys = new Set([...storedKeys(PREFIX), ...unsavedDrafts.keys()]);
  return [...keys].flatMap((key) => readDraft(key) ?? []).sort((a, b) => b.saved - a.saved);
}

/** Returns the draft with the `fault` that it now has. */
export function writeDraft({ key, name, saved, document }: Draft): Draft {
  const draft = { key, name, saved, document, fault: store(key, { ...document, name, saved }) };
  if (draft.fault) unsavedDrafts.set(key, draft);
  else unsavedDrafts.delete(key);
  return draft;
}

/** Newest first. */
export function readHistory(key: string): Version[] {
  const data = readStored(historyKey(key));
  const stored = Array.isArray(data) ? data.flatMap((each) => readVersion(each) ?? []) : [];
  return unsavedHistories.get(key) ?? stored;
}

export function writeHistory(key: string, versions: Version[]): void {
  const data = versions.map(({ saved, document }) => ({ ...document, saved }));
  if (store(historyKey(key), data.length > 0 ? data : undefined))
    unsavedHistories.set(key, versions);
  else unsavedHistories.delete(key);
}

/** The oldest versions make room, but for the last one. */
export function addToHistory(key: string, version: Version): void {
  const others = readHistory(key).filter(({ document }) => !isSame(document, version.document));
  let room = MOST_HISTORY_CHARACTERS;
  const fits = ({ document }: Version, index: number) => {
    room -= document.text.length;
    return index === 0 || (room >= 0 && index < MOST_VERSIONS);
  };
  writeHistory(key, [version, ...others].filter(fits));
}

export function eraseDraft(key: string): void {
  store(key, undefined);
  store(historyKey(key), undefined);
  unsavedDrafts.delete(key);
  unsavedHistories.delete(key);
}

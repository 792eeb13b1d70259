// What the user can do to the document, and what follows from it.
import { batch } from "@preact/signals";
import type { AnyResult } from "winmp";
import { exampleOf } from "../../gallery.ts";
import {
  type Document,
  documentOf,
  type SettingName,
  type SettingValue,
} from "../../storage/document.ts";
import { type Draft, readDraft } from "../../storage/drafts.ts";
import { isUnfinished } from "../../storage/unfinished.ts";
import { checked, current, failure, identity, validate } from "../input.ts";
import { say } from "../notice.ts";
import { writeConstant, writeSetting, writeText } from "../settings.ts";
import { abandon, isSmall, outcome, run, show, trace } from "../solving/search.ts";
import { pinned } from "../viewing.ts";
import { create, draft, drafts, keepVersion, nameIn, save, select } from "./drafts.ts";
import { leavePlace, setHash } from "./place.ts";
import { type Moment, remember, travel } from "./undo.ts";

const TYPING_PAUSE_MS = 200;

let timer: ReturnType<typeof setTimeout> | undefined;
let wantsRun = false;

function present(): Moment {
  return { document: current.value, draft: draft.value };
}

async function review(): Promise<void> {
  // An emptied editor is about to get a new model, and needs no error.
  if (current.value.text.trim() === "") return;
  const question = await validate();
  if (!question || !wantsRun) return;
  wantsRun = false;
  if (isUnfinished(identity.value))
    say("This input did not finish last time, so it was not started again. Press Run to try it.");
  else if (isSmall(question)) await run();
}

/** Puts another model on the page, with nothing left of the last one. */
export function load({ document, draft }: Moment, thenRun = true): void {
  abandon();
  clearTimeout(timer);
  const rival = exampleOf(document)?.rival;
  batch(() => {
    select(draft);
    current.value = document;
    checked.value = failure.value = outcome.value = undefined;
    trace.value = [];
    say("");
    pinned.value = rival ? { bestFor: rival } : undefined;
  });
  wantsRun = thenRun;
  void review();
}

/** As `load`, as a step that Back and Undo can take back. */
export function open(document: Document, from?: Draft): void {
  remember(present());
  leavePlace();
  load({ document, draft: from });
}

export function openAsDraft(document: Document, name?: string): void {
  open(document, create(document, name));
}

function apply(document: Document, thenRun: boolean): void {
  // An example or a link stays one step back, as it was.
  if (draft.value) setHash("");
  else leavePlace();
  batch(() => {
    save(document);
    current.value = document;
    say("");
  });
  wantsRun = thenRun;
  if (thenRun) abandon();
  clearTimeout(timer);
  timer = setTimeout(review, TYPING_PAUSE_MS);
}

/** Changes of one `kind` in quick succession are undone together. */
export function change(document: Document, kind = "", thenRun = true): void {
  if (document === current.value) return;
  remember(present(), kind);
  apply(document, thenRun);
}

/** Whether most of one text's lines are also in the other. */
function isSimilar(before: string, after: string): boolean {
  const linesOf = (text: string) => text.split("\n").map((line) => line.trim());
  const [old, kept] = [linesOf(before), new Set(linesOf(after))];
  const length = (lines: string[]) => lines.reduce((sum, line) => sum + line.length, 0);
  return 2 * length(old.filter((line) => kept.has(line))) > length(old);
}

/** A text that replaces the old one gets a draft of its own, unless it is that model revised. */
export function editText(text: string, removed: number): void {
  const before = current.value;
  const wasEmpty = before.text.trim() === "";
  const replaces = wasEmpty
    ? text.length > before.text.length + 1
    : removed > 1 && 2 * removed > before.text.length;
  const similar = replaces && isSimilar(before.text, text);
  const name = similar && nameIn(text);
  if (!replaces || (name && name === nameIn(before.text))) {
    // A large cut is worth a version of its own.
    if (4 * removed > before.text.length) keepVersion();
    change(writeText(before, text), "text", false);
    return;
  }
  const twin = drafts.value.find((each) => each.document.text === text);
  if (text.trim() === "") open(documentOf(text));
  else if (twin) open(twin.document, twin);
  else openAsDraft(similar ? writeText(before, text) : documentOf(text));
}

/** Writes down the suggested Eval. With a requirement, a missing one would mean 0 instead. */
export function withStart(document: Document): Document {
  const suggested = checked.value?.start.eval;
  return suggested ? writeSetting(document, "eval", suggested) : document;
}

export function setSetting(name: SettingName, value: SettingValue | undefined): void {
  change(writeSetting(current.value, name, value), name);
}

export function setConstant(name: string, value: string | number | undefined): void {
  change(writeConstant(current.value, name, value), `constant ${name}`);
}

export function openFound(document: Document, result: AnyResult): void {
  change(document, "", false);
  void show({ result, origin: "Found while exploring." });
}

export function runNow(): void {
  wantsRun = false;
  say("");
  keepVersion();
  void run();
}

export function step(direction: "undo" | "redo"): void {
  const moment = travel(direction, present());
  if (!moment) return;
  const { document, draft: then } = moment;
  if (then && then.key === draft.value?.key) {
    apply(document, true);
    return;
  }
  leavePlace();
  // The draft may have been deleted since, or changed in another tab.
  const stored = then && readDraft(then.key);
  const isIntact = stored?.saved === then?.saved || stored?.document.text === document.text;
  load({ document, draft: then && (isIntact ? stored : create(document, then.name)) });
}

// Where a document comes from: the address, a file, a template or another draft.
import { batch } from "@preact/signals";
import { readFiles } from "../../files/open.ts";
import { EXAMPLES, type Example } from "../../gallery.ts";
import { documentOf } from "../../storage/document.ts";
import { type Draft, readDraft } from "../../storage/drafts.ts";
import { decodeLink } from "../../storage/link.ts";
import template from "../../template.jsonc?raw";
import { track } from "../activity.ts";
import { current } from "../input.ts";
import { say } from "../notice.ts";
import { identityOf } from "../settings.ts";
import { adopt, show } from "../solving/search.ts";
import { pinned, tab } from "../viewing.ts";
import { load, open, openAsDraft } from "./actions.ts";
import { draft, drafts, erase, titleOf } from "./drafts.ts";
import type { Place } from "./place.ts";
import type { Moment } from "./undo.ts";

/** The newest draft, or else the first example. */
function fallback(): Moment {
  const [newest] = drafts.value;
  return { document: (newest ?? (EXAMPLES[0] as Example)).document, draft: newest };
}

export function newDraft(): void {
  openAsDraft(documentOf(template));
}

export function duplicateDraft(): void {
  const document = current.value;
  openAsDraft(document, `Copy of ${titleOf(draft.value ?? { document })}`);
}

export function deleteDraft(doomed: Draft): void {
  const restore = erase(doomed);
  const next = fallback();
  open(next.document, next.draft);
  const perform = () => open(doomed.document, restore());
  say(`Deleted “${titleOf(doomed)}”.`, { label: "Undo", perform });
}

export async function openFiles(files: File[]): Promise<void> {
  const controller = new AbortController();
  try {
    const { text, warnings, name } = await track("Opening the file", controller, (signal) =>
      readFiles(files, signal),
    );
    openAsDraft(documentOf(text), name);
    say(warnings.map(({ message }) => message).join(" "));
  } catch (error) {
    if (!controller.signal.aborted) say((error as Error).message);
  }
}

function returnTo(place: Place, moment: Moment): void {
  const found = place.found?.input === identityOf(moment.document) ? place.found : undefined;
  batch(() => {
    load(moment, !found);
    tab.value = place.tab;
    pinned.value = place.pinned;
  });
  if (found) void show(found);
}

/** Opens what this entry of the browser's history had open, or else the link in the address. */
export async function openAddress(): Promise<void> {
  const place: Place | null = history.state;
  const stored = place?.draft ? readDraft(place.draft) : undefined;
  const own = stored ?? EXAMPLES.find(({ file }) => file === place?.example);
  if (place && own) return returnTo(place, { document: own.document, draft: stored });
  if (!location.hash) return load(fallback());
  try {
    const { document, strategy, bound, ...view } = await decodeLink(location.hash);
    if (place?.found) return returnTo(place, { document, draft: undefined });
    batch(() => {
      load({ document, draft: undefined }, strategy === undefined);
      tab.value = view.tab ?? "";
      pinned.value = view.pinned ?? pinned.value;
    });
    if (strategy !== undefined) void adopt(strategy, bound);
  } catch (error) {
    if (!current.value.text) load(fallback());
    say((error as Error).message);
  }
}

// The document being edited, and what the core makes of it.
import { computed, signal } from "@preact/signals";
import { type Catalogue, type Check, check, type Settings, WinmpError } from "winmp";
import { type Document, documentOf } from "../storage/document.ts";
import { track } from "./activity.ts";
import { identityOf, overridesOf, readSettings } from "./settings.ts";

/** A valid document, with all that a call to the core needs. */
export interface Question {
  document: Document;
  model: Check;
  /** The document's settings, and `start`. */
  options: Settings;
  /** The core's suggestions, for what the document does not say. */
  start: Pick<Settings, "window" | "eval">;
}

export const current = signal<Document>(documentOf(""));
export const written = computed(() => readSettings(current.value));
export const identity = computed(() => identityOf(current.value));

/** Of the last text that was valid, so that the page does not flicker while the user types. */
export const checked = signal<Question | undefined>(undefined);
/** The last error of a check or a run, with the document that caused it. */
export const failure = signal<{ document: Document; error: WinmpError } | undefined>(undefined);
export const fault = computed(() => failure.value?.error);
export const known = signal<Catalogue>({ readers: [], exporters: [], methods: [] });

let checking:
  | { document: Document; controller: AbortController; done: Promise<Question | undefined> }
  | undefined;

export function asWinmpError(error: unknown): WinmpError {
  return error instanceof WinmpError
    ? error
    : new WinmpError({ kind: "internal", message: String(error), location: null });
}

function pose(document: Document, controller: AbortController): Promise<Question> {
  return track("Reading the text", controller, async (signal, report) => {
    const given = overridesOf(document);
    const onLoading = ({ vertices }: { vertices: number }) =>
      vertices > 0 && report({ label: `Building: ${vertices.toLocaleString("en")} vertices` });
    const model = await check(document.text, { ...given, signal, onLoading });
    const { settings, suggested, requirements } = model;
    const start = {
      ...(settings.window === undefined && { window: suggested.window }),
      ...(settings.eval === undefined && requirements.length === 0 && { eval: suggested.eval }),
    };
    return { document, model, start, options: { ...start, ...given } };
  });
}

async function review(document: Document, controller: AbortController) {
  try {
    const question = await pose(document, controller);
    if (document !== current.value) return undefined;
    checked.value = question;
    failure.value = undefined;
    return question;
  } catch (error) {
    if (!controller.signal.aborted && document === current.value)
      failure.value = { document, error: asWinmpError(error) };
    return undefined;
  } finally {
    if (checking?.controller === controller) checking = undefined;
  }
}

/** Reads the document once. Resolves to nothing if it is faulty or changes, or after a stop. */
export function validate(): Promise<Question | undefined> {
  const document = current.value;
  if (failure.value?.document !== document && checked.value?.document === document)
    failure.value = undefined;
  if (checked.value?.document === document) return Promise.resolve(checked.value);
  if (checking?.document !== document) {
    checking?.controller.abort();
    const controller = new AbortController();
    checking = { document, controller, done: review(document, controller) };
  }
  return checking.done;
}

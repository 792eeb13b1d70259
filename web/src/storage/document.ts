// What the user edits, and what links and drafts store.

export const SETTING_NAMES = [
  "memory",
  "window",
  "eval",
  "require",
  "initial",
  "steps",
  "restarts",
  "seed",
  "method",
  "time_limit",
  "round",
  "normalise",
] as const;
export type SettingName = (typeof SETTING_NAMES)[number];
export type SettingValue = string | number | boolean | string[];
export type Settings = Partial<Record<SettingName, SettingValue>>;

export interface Document {
  /** The model, in any format that the core reads. */
  text: string;
  /** Settings that the text has no place for, as with PRISM. */
  settings: Settings;
  /** Values for the constants of such a text. */
  constants: Record<string, string>;
}

/** What Compare sets beside the result: a strategy's text, or the Eval whose best one is wanted. */
export type Pinned = { strategy: string } | { bestFor: string };

export function documentOf(text: string): Document {
  return { text, settings: {}, constants: {} };
}

export function isSame(a: Document, b: Document): boolean {
  const rest = ({ settings, constants }: Document) => JSON.stringify([settings, constants]);
  return a.text === b.text && rest(a) === rest(b);
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isSettingValue(value: unknown): boolean {
  if (Array.isArray(value)) return value.every((item) => typeof item === "string");
  return ["string", "number", "boolean"].includes(typeof value);
}

/** Picks a document out of stored data, which may be damaged. */
export function readDocument(data: unknown): Document | undefined {
  if (!isRecord(data)) return undefined;
  const { text, settings, constants } = data;
  if (typeof text !== "string" || !isRecord(settings) || !isRecord(constants)) return undefined;
  if (![...Object.values(settings), ...Object.values(constants)].every(isSettingValue))
    return undefined;
  return { text, settings, constants } as Document;
}

export function readPinned(data: unknown): Pinned | undefined {
  if (!isRecord(data)) return undefined;
  const { strategy, bestFor } = data;
  if (typeof strategy === "string") return { strategy };
  return typeof bestFor === "string" ? { bestFor } : undefined;
}

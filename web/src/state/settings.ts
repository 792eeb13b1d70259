// Reads and writes the controls' values. In a JSON model they live in the text itself, which is
// why controls and text cannot disagree.
import {
  applyEdits,
  findNodeAtLocation,
  getNodeValue,
  modify,
  type Node,
  parseTree,
} from "jsonc-parser";
import type { Settings as Overrides } from "winmp";
import {
  type Document,
  SETTING_NAMES,
  type SettingName,
  type Settings,
  type SettingValue,
} from "../storage/document.ts";

const TOP_LEVEL: readonly SettingName[] = ["memory", "window", "eval", "require", "initial"];
/** The JSON format has no key for these. */
const BESIDE_TEXT: readonly SettingName[] = ["round", "normalise"];
/** Parsing more characters than this would hold up the page. */
const LONGEST_EDITED = 5_000_000;

function pathOf(name: SettingName): string[] {
  return TOP_LEVEL.includes(name) ? [name] : ["search", name];
}

export function isJson(text: string): boolean {
  return /^(?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/.test(text.slice(0, 20_000));
}

/** Arrays and Gymnasium's tables are JSON too, but have no place for settings. */
function holdsSettings(text: string): boolean {
  return text.length <= LONGEST_EDITED && isJson(text) && /"vertices"\s*:/.test(text);
}

function treeOf(text: string): Node | undefined {
  try {
    return parseTree(text, [], { allowTrailingComma: true });
  } catch {
    // Nested too deeply for this parser; the core reports it.
    return undefined;
  }
}

function valueAt(tree: Node | undefined, path: string[]) {
  const node = tree && findNodeAtLocation(tree, path);
  return node && getNodeValue(node);
}

export interface Written {
  settings: Settings;
  constants: Record<string, string | number>;
}

/** What the user has set, in the text or beside it. */
export function readSettings(document: Document): Written {
  if (!holdsSettings(document.text)) return document;
  const tree = treeOf(document.text);
  const settingOf = (name: SettingName) =>
    BESIDE_TEXT.includes(name) ? document.settings[name] : valueAt(tree, pathOf(name));
  return {
    settings: Object.fromEntries(SETTING_NAMES.map((name) => [name, settingOf(name)])),
    constants: valueAt(tree, ["constants"]) ?? {},
  };
}

function writeInText(document: Document, path: string[], value: unknown): Document {
  const { text } = document;
  const isNew = valueAt(treeOf(text), path) === undefined;
  if (isNew && value === undefined) return document;
  try {
    if (!isNew || !text.trim().includes("\n"))
      return { ...document, text: applyEdits(text, modify(text, path, value, {})) };
    // A new key gets a line of its own. The library's formatting would spread out its neighbours.
    const edits = modify(text, path, value, {}).map((edit) => ({
      ...edit,
      content: edit.content
        .replace(/^,/, text.includes(`"${path.at(-2)}"`) ? ", " : ",\n  ")
        .replace(/\{("\w+"):/, "{$1: "),
    }));
    return { ...document, text: applyEdits(text, edits) };
  } catch {
    // The text has no place for the key, as when "search" is a number; the core says so.
    return document;
  }
}

/** An undefined value returns the setting to its default. */
export function writeSetting(
  document: Document,
  name: SettingName,
  value: SettingValue | undefined,
): Document {
  if (holdsSettings(document.text) && !BESIDE_TEXT.includes(name))
    return writeInText(document, pathOf(name), value);
  return { ...document, settings: { ...document.settings, [name]: value } };
}

/** An undefined value leaves the constant as the text has it. */
export function writeConstant(
  document: Document,
  name: string,
  value: string | number | undefined,
): Document {
  if (holdsSettings(document.text))
    return value === undefined ? document : writeInText(document, ["constants", name], value);
  const { [name]: _, ...others } = document.constants;
  return {
    ...document,
    constants: value === undefined ? others : { ...others, [name]: `${value}` },
  };
}

/** A field's value for a constant holds until the text's own declaration of it changes. */
export function writeText(document: Document, text: string): Document {
  const declaration = (source: string, name: string) =>
    new RegExp(`\\b${name.replace(/\W/g, "")}\\b"?\\s*(?:[=:][^;,}]*|;)`).exec(source)?.[0];
  const kept = Object.entries(document.constants).filter(
    ([name]) => declaration(text, name) === declaration(document.text, name),
  );
  return { ...document, text, constants: Object.fromEntries(kept) };
}

/** What the core needs besides the text. */
export function overridesOf({ text, settings, constants }: Document): Overrides {
  const inText = holdsSettings(text);
  const given = (inText ? BESIDE_TEXT : SETTING_NAMES).filter(
    (name) => settings[name] !== undefined,
  );
  const overrides = Object.fromEntries(given.map((name) => [name, settings[name]]));
  const sorted = Object.fromEntries(Object.entries(constants).sort());
  return inText ? overrides : { ...overrides, constants: sorted };
}

/** Equal for two documents that pose the same problem to the core. */
export function identityOf(document: Document): string {
  return JSON.stringify(overridesOf(document)) + document.text;
}

// Reads and writes the controls' values. In a JSON model they live in the text itself, which is
// why controls and text cannot disagree.
import { applyEdits, findNodeAtLocation, modify, type Node, parseTree } from "jsonc-parser";
import type { Settings as Overrides } from "winmp";
import {
  type Document,
  SETTING_NAMES,
  type SettingName,
  type Settings,
} from "../storage/document.ts";

const TOP_LEVEL: readonly SettingName[] = ["memory", "window", "eval"];

function pathOf(name: SettingName): string[] {
  return TOP_LEVEL.includes(name) ? [name] : ["search", name];
}

export function isJson(text: string): boolean {
  return /^(?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*\{/.test(text.slice(0, 20_000));
}

/** The JSON format has a key for every setting but the rounding step. */
function livesInText(text: string, name: SettingName): boolean {
  return name !== "round" && isJson(text);
}

function treeOf(text: string): Node | undefined {
  try {
    return parseTree(text, [], { allowTrailingComma: true });
  } catch {
    // Nested too deeply for this parser; the core reports it.
    return undefined;
  }
}

export function readSettings({ text, settings }: Document): Settings {
  if (!isJson(text)) return settings;
  const tree = treeOf(text);
  const written = Object.fromEntries(
    SETTING_NAMES.map((name) => [name, tree && findNodeAtLocation(tree, pathOf(name))?.value]),
  );
  return { ...written, round: settings.round };
}

/** An undefined value returns the setting to its default. */
export function writeSetting(
  document: Document,
  name: SettingName,
  value: string | number | undefined,
): Document {
  const { text } = document;
  // Kept beside a JSON text too, so that the choice still holds if PRISM is pasted over it.
  const settings = { ...document.settings, [name]: value };
  if (!livesInText(text, name)) return { ...document, settings };
  const path = pathOf(name);
  const isNew = readSettings(document)[name] === undefined;
  if (isNew && value === undefined) return document;
  // Formatting is for new keys only, and never for a model on one line, which it would spread out.
  const formatted = isNew && text.trim().includes("\n");
  const options = formatted ? { formattingOptions: { insertSpaces: true, tabSize: 2 } } : {};
  try {
    return { ...document, settings, text: applyEdits(text, modify(text, path, value, options)) };
  } catch {
    // The text has no place for the key, as when "search" is a number; the core says so.
    return document;
  }
}

/** What the core needs besides the text. */
export function overridesOf({ text, settings, constants }: Document): Overrides {
  const given = SETTING_NAMES.filter(
    (name) => settings[name] !== undefined && !livesInText(text, name),
  );
  const overrides = Object.fromEntries(given.map((name) => [name, settings[name]]));
  return isJson(text) ? overrides : { ...overrides, constants };
}

/** Equal for two documents that pose the same problem to the core. */
export function identityOf(document: Document): string {
  return JSON.stringify(overridesOf(document)) + document.text;
}

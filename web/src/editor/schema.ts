// Completion and hover help, from the published JSON Schema.
import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { EditorView, Tooltip } from "@codemirror/view";
import { getLocation, type JSONPath } from "jsonc-parser";
import published from "../../../docs/model.schema.json";
import { isJson } from "../state/settings.ts";

interface Schema {
  $ref?: string;
  description?: string;
  properties?: Record<string, Schema>;
  items?: Schema;
  enum?: unknown[];
  oneOf?: Schema[];
  anyOf?: Schema[];
  allOf?: Schema[];
}

function resolve(reference: string): Schema {
  const keys = reference.split("/").slice(1);
  return keys.reduce<unknown>(
    (part, key) => (part as Record<string, unknown>)[key],
    published,
  ) as Schema;
}

function alternatives(schema: Schema): Schema[] {
  const { $ref, oneOf = [], anyOf = [], allOf = [] } = schema;
  return [
    schema,
    ...[...($ref ? [resolve($ref)] : []), ...oneOf, ...anyOf, ...allOf].flatMap(alternatives),
  ];
}

function schemasAt(path: JSONPath): Schema[] {
  let schemas = alternatives(resolve("#"));
  for (const step of path) {
    schemas = schemas
      .flatMap(
        (schema) => (typeof step === "number" ? schema.items : schema.properties?.[step]) ?? [],
      )
      .flatMap(alternatives);
  }
  return schemas;
}

function describe(path: JSONPath): string {
  return schemasAt(path).find((schema) => schema.description)?.description ?? "";
}

export function complete(context: CompletionContext): CompletionResult | null {
  const text = context.state.doc.toString();
  const word = context.matchBefore(/"[\w$]*/);
  if (!isJson(text) || !(word || context.explicit)) return null;
  const { path, isAtPropertyKey, previousNode } = getLocation(text, context.pos);
  // The quote before the cursor may be one that closes a string.
  if (word && previousNode?.offset !== word.from) return null;
  const parent = path.slice(0, -1);
  const names = isAtPropertyKey
    ? schemasAt(parent).flatMap((schema) => Object.keys(schema.properties ?? {}))
    : schemasAt(path).flatMap((schema) => schema.enum?.map(String) ?? []);
  const closing = text[context.pos] === '"' ? "" : isAtPropertyKey ? '": ' : '"';
  return {
    from: word ? word.from + 1 : context.pos,
    options: [...new Set(names)].map((label) => ({
      label,
      apply: `${word ? "" : '"'}${label}${closing}`,
      info: describe(isAtPropertyKey ? [...parent, label] : path),
    })),
  };
}

export function hover(view: EditorView, position: number): Tooltip | null {
  const text = view.state.doc.toString();
  if (!isJson(text)) return null;
  const { path, isAtPropertyKey, previousNode } = getLocation(text, position);
  const help = isAtPropertyKey && describe(path);
  if (!help || !previousNode) return null;
  const dom = Object.assign(document.createElement("div"), {
    className: "cm-help",
    textContent: help,
  });
  return {
    pos: previousNode.offset,
    end: previousNode.offset + previousNode.length,
    create: () => ({ dom }),
  };
}

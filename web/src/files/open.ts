// The files that a user opens or drops, as text for the editor.
import { convert, type DecodedText, decode } from "winmp";

const MAX_BYTES = 64 << 20;
/** What PRISM writes beside a ".tra". */
const COMPANION = /\.(sta|lab|srew|trew)$/i;

async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.arrayBuffer());
}

/** Several files become one JSON model. Throws an error that is worded for the user. */
export async function readFiles(
  files: File[],
  signal: AbortSignal,
): Promise<DecodedText & { name: string }> {
  if (files.reduce((sum, { size }) => sum + size, 0) > MAX_BYTES)
    throw new Error("That is over 64 MiB. Use the command line for it.");
  const [model, ...others] = files.filter(({ name }) => !COMPANION.test(name));
  if (!model || others.length > 0)
    throw new Error("Choose one model, or a .tra file with its .sta, .lab, .srew and .trew.");
  const { name } = model;
  const source = await bytesOf(model);
  if (files.length === 1) return { ...(await decode({ source, name }, { signal })), name };
  const entries = await Promise.all(files.map(async (file) => [file.name, await bytesOf(file)]));
  const text = await convert({ source, name, files: Object.fromEntries(entries) }, { signal });
  return { text, warnings: [], name };
}

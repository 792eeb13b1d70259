// A file's bytes as text for the editor.

const MAX_BYTES = 64 << 20;

/** Throws an error that is worded for the user. */
export async function readFileText(file: File): Promise<string> {
  if (file.size > MAX_BYTES)
    throw new Error(`${file.name} is over 64 MiB. Use the command line for it.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  // UTF-16 shows by its byte-order mark, or by the zero half of its first ASCII letter.
  if (bytes[0] === 0xff || bytes[1] === 0) return new TextDecoder("utf-16le").decode(bytes);
  if (bytes[0] === 0xfe || bytes[0] === 0) return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

// Links: "#v1=" and then JSON, gzipped, in base64url.
import { type Document, type Pinned, readDocument, readPinned } from "./document.ts";

export interface Shared {
  document: Document;
  strategy?: unknown;
  /** The lower bound that the sender had. Nothing in a link is proof. */
  bound?: number;
  tab?: string;
  pinned?: Pinned;
}

/** Mail and chat programs tend to cut links beyond this many characters. */
export const LONG_LINK = 8000;
const MAX_UNPACKED_BYTES = 64 << 20;

async function pack(data: unknown): Promise<string> {
  const stream = new Blob([JSON.stringify(data)])
    .stream()
    .pipeThrough(new CompressionStream("gzip"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

async function unpack(payload: string): Promise<Record<string, unknown>> {
  const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES) throw new RangeError("The link unpacks to too much text.");
      output.enqueue(chunk);
    },
  });
  const packed = new Blob([Uint8Array.from(binary, (letter) => letter.charCodeAt(0))]).stream();
  return new Response(
    packed.pipeThrough(new DecompressionStream("gzip")).pipeThrough(limit),
  ).json();
}

/** Leaves out a pinned strategy, and then the result's, where the link would be long with them. */
export async function encodeLink({ document, ...extras }: Shared) {
  const { tab, pinned } = extras;
  const short = { tab, pinned: pinned && "bestFor" in pinned ? pinned : undefined };
  for (const kept of [extras, { ...extras, ...short }]) {
    const hash = await pack({ ...document, ...kept });
    if (hash.length <= LONG_LINK) return { hash, kept };
  }
  return { hash: await pack({ ...document, ...short }), kept: short as typeof extras };
}

/** Undoes what mail and chat do: escaping, even twice, and wrapping, quoting and punctuation. */
function mended(hash: string): string {
  return hash
    .replace(/%(?:25)*([0-9a-f]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    .replace(/[^\w=-]/g, "");
}

/** Throws an error that is worded for the user. */
export async function decodeLink(hash: string): Promise<Shared> {
  const [, version, payload = ""] = /^v(\d+)=(.*)$/.exec(mended(hash)) ?? [];
  if (Number(version) > 1) {
    throw new Error("This link was made by a newer winmp. Open it in an up-to-date playground.");
  }
  const data = await unpack(payload.replaceAll("=", "")).catch(() => undefined);
  const document = readDocument(data);
  if (!data || !document)
    throw new Error("This link is damaged, perhaps cut short on its way. Ask for it again.");
  return {
    document,
    strategy: data.strategy,
    bound: typeof data.bound === "number" ? data.bound : undefined,
    tab: typeof data.tab === "string" ? data.tab : undefined,
    pinned: readPinned(data.pinned),
  };
}

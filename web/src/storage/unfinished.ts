// Remembers inputs whose search began and never ended, so that a reload does not hang again.
import { store, storedKeys } from "./local.ts";

function keyOf(input: string): string {
  let hash = 0;
  for (let i = 0; i < input.length; i++) hash = (Math.imul(hash, 31) + input.charCodeAt(i)) | 0;
  return `winmp.unfinished.1.${hash}`;
}

export function markUnfinished(input: string, unfinished: boolean): void {
  store(keyOf(input), unfinished || undefined);
}

export function isUnfinished(input: string): boolean {
  const key = keyOf(input);
  return storedKeys(key).includes(key);
}

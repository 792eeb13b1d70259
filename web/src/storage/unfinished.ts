// Remembers inputs whose search began and never ended, so that a reload does not hang again.

function keyOf(input: string): string {
  let hash = 0;
  for (let i = 0; i < input.length; i++) hash = (Math.imul(hash, 31) + input.charCodeAt(i)) | 0;
  return `winmp.unfinished.1.${hash}`;
}

export function markUnfinished(input: string, unfinished: boolean): void {
  try {
    if (unfinished) localStorage.setItem(keyOf(input), "");
    else localStorage.removeItem(keyOf(input));
  } catch {
    // Without storage there is no draft to come back to either.
  }
}

export function isUnfinished(input: string): boolean {
  try {
    return localStorage.getItem(keyOf(input)) !== null;
  } catch {
    return false;
  }
}

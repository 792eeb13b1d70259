// The one passing message that the page shows.
import { signal } from "@preact/signals";

interface Notice {
  text: string;
  action?: { label: string; perform(): void };
}

const CONFIRMATION_MS = 8000;

export const notice = signal<Notice | undefined>(undefined);

/** A confirmation that goes away by itself. */
export function confirm(text: string): void {
  const own = { text };
  notice.value = own;
  setTimeout(() => notice.value === own && say(""), CONFIRMATION_MS);
}

export function say(text: string, action?: Notice["action"]): void {
  notice.value = text ? { text, action } : undefined;
}

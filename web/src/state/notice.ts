// The one passing message that the page shows.
import { signal } from "@preact/signals";

interface Notice {
  text: string;
  action?: { label: string; perform(): void };
}

export const notice = signal<Notice | undefined>(undefined);

export function say(text: string, action?: Notice["action"]): void {
  notice.value = text ? { text, action } : undefined;
}

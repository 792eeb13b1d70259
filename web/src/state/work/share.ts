// What goes to the clipboard: a link, or a command.
import { encodeLink, LONG_LINK } from "../../storage/link.ts";
import { current } from "../input.ts";
import { confirm, say } from "../notice.ts";
import { outcome, stale } from "../solving/search.ts";
import { pinned, tab } from "../viewing.ts";
import { setHash } from "./place.ts";

export async function copy(text: string): Promise<boolean> {
  try {
    await navigator.clipboard.writeText(text);
    return true;
  } catch {
    return false;
  }
}

export async function share(): Promise<void> {
  const shown = stale.value ? undefined : outcome.value;
  const { hash, kept } = await encodeLink({
    document: current.value,
    strategy: shown?.result.strategy,
    bound: shown?.result.lower_bound ?? shown?.claimedBound,
    tab: tab.value || undefined,
    pinned: pinned.value,
  });
  setHash(hash);
  const copied = await copy(location.href);
  const sentences = [copied ? "Link copied." : "Copy the link from the address bar."];
  if (shown && !kept.strategy)
    sentences.push("The strategy is too large for it, and will be searched for again.");
  if (pinned.value && !kept.pinned) sentences.push("The pinned strategy is too large for it.");
  if (hash.length > LONG_LINK) {
    sentences.push(
      `It is very long (${hash.length} characters) and may be cut short on its way; a file is safer.`,
    );
  }
  (copied && sentences.length === 1 ? confirm : say)(sentences.join(" "));
}

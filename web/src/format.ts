// Numbers and names as the page shows them.
import type { AnyResult } from "winmp";

/** Four decimals, or more where those would hide a small value. Noise on `scale` is shown as 0. */
export function formatValue(value: number, scale = 1): string {
  const size = Math.abs(value);
  if (size <= 1e-12 * scale) return (0).toFixed(4);
  if (size < 1e-9) return value.toExponential(4);
  return value.toFixed(Math.max(4, 2 - Math.floor(Math.log10(size))));
}

/** A value of Eval, which is no noise if all the result's windows are as small. */
export function formatEval(value: number, { histograms }: AnyResult): string {
  const ends = [histograms.eval[0], histograms.eval.at(-1)].map((bin) => Math.abs(bin?.[0] ?? 1));
  return formatValue(value, Math.min(1, Math.max(...ends)));
}

export function formatShort(value: number, digits = 3): string {
  return String(
    Number.isInteger(value) && Math.abs(value) < 1e6 ? value : Number(value.toPrecision(digits)),
  );
}

const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 4 });

/** Short enough for an axis, at any magnitude. */
export function formatTick(value: number): string {
  const [size, rounded] = [Math.abs(value), Number(value.toPrecision(6))];
  if (size >= 1e15 || (size > 0 && size < 1e-4)) return rounded.toExponential();
  return size >= 1e4 ? compact.format(value) : String(rounded);
}

export function formatPercent(share: number): string {
  if (share > 0.9995 && share < 1 - 1e-9) return ">99.9%";
  return share > 0 && share < 0.001 ? "<0.1%" : `${formatShort(100 * share, share < 0.1 ? 2 : 3)}%`;
}

export function shorten(text: string, length: number): string {
  const letters = [...text];
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}

/** What an arrow says: the action if there is one, and the probability unless it is 1. */
export function moveLabels(action: string | null | undefined, p: number): string[] {
  const probability = p < 0.9995 ? formatShort(p) : p < 1 - 1e-9 && ">0.999";
  const label = [action, probability].filter(Boolean).join(": ");
  return label ? [label] : [];
}

/** "a, b and c", cut short after `most`. */
export function listOf(names: string[], most = 4): string {
  const more = names.length > most ? [`${names.length - most} more`] : [];
  return new Intl.ListFormat("en-GB").format([...names.slice(0, most), ...more]);
}

export function countOf(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
}

/**
 * A typed number, with a decimal point or a decimal comma. Anything else stays text, for the core
 * to read as an expression or to refuse. So does "1,000", which is one to some and a thousand to others.
 */
export function readNumber(text: string): number | string {
  const plain = text.trim().replace("−", "-");
  const dotted = /^[+-]?[1-9]\d{0,2},\d{3}$/.test(plain) ? plain : plain.replace(",", ".");
  const isNumber = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i.test(dotted);
  return isNumber && Number.isFinite(Number(dotted)) ? Number(dotted) : text;
}

/** A message of the core, with the page's controls in place of the command line's flags. */
export function inPageWords(message: string): string {
  return message
    .replace(/--round(?: STEP)?/g, "“Round payoffs”")
    .replace(/--method (\w+)/g, "the method $1")
    .replace(/(?<![\w-])--([a-z][\w-]*)/g, "“$1”");
}

const clock = new Intl.DateTimeFormat([], { dateStyle: "short", timeStyle: "short" });

export function formatTime(milliseconds: number): string {
  return Number.isNaN(new Date(milliseconds).getTime()) ? "" : clock.format(milliseconds);
}

/** "send", or "send 30%, wait 70%". */
export function formatChoices(choices: { choice: string | null; p: number }[]): string {
  const share = (p: number) => (choices.length > 1 ? ` ${formatPercent(p)}` : "");
  return choices.map(({ choice, p }) => `${choice ?? "chance moves"}${share(p)}`).join(", ");
}

/** The payoffs of a step that are not 0, by name. */
export function formatPay(pay: number[], payoffs: string[]): string {
  return (
    pay.flatMap((x, i) => (x === 0 ? [] : [`${payoffs[i]} ${formatShort(x)}`])).join(", ") || "0"
  );
}

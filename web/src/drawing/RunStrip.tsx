// Some steps of a run, from left to right: where each starts, what is chosen, and what it pays.
import type { Check } from "winmp";
import { formatShort, shorten } from "../format.ts";
import { fitted, LETTER, legendOf } from "./Legend.tsx";
import { Picture } from "./Picture.tsx";
import type { Palette } from "./palette.ts";

export interface StripStep {
  from: string;
  choice: string | null;
  pay: number[];
}

interface Props {
  title: string;
  steps: StripStep[];
  /** How many steps there is room for. */
  slots: number;
  payoffs: string[];
  palette: Palette;
}

const BAND = 22;
const BARS = 36;
const TOTALS = 42;
const MOST_PAYOFFS = 4;

/** What the strategy chose in a step: an action or a successor, or null where only chance moved. */
export function choiceOf(
  { graph }: Check,
  { from, action, to }: { from: string; action: string | null; to: string },
) {
  if (action !== null) return action;
  return graph?.vertices.find(({ id }) => id === from)?.kind === "controlled" ? to : null;
}

/** Neighbours with the same text are one stretch, which leaves more room for it. */
export function stretches<T>(items: T[], keyOf: (item: T) => unknown) {
  const found: { first: number; length: number; item: T }[] = [];
  items.forEach((item, index) => {
    const last = found.at(-1);
    if (last && keyOf(last.item) === keyOf(item)) last.length++;
    else found.push({ first: index, length: 1, item });
  });
  return found;
}

function draw({ steps, slots, payoffs, palette }: Props, width: number) {
  const names = payoffs.slice(0, MOST_PAYOFFS);
  const left = 8 + LETTER * Math.min(10, Math.max(6, ...names.map((name) => name.length)));
  const pitch = (width - left - TOTALS) / slots;
  const gap = Math.min(2, pitch / 6);
  const label = (text: string, y: number) => (
    <text y={y} fill="var(--muted)">
      {shorten(text, 10)}
    </text>
  );
  const band = (
    name: string,
    y: number,
    textOf: (step: StripStep) => string | null,
    fill: Palette,
  ) => (
    <g transform={`translate(0,${y})`}>
      {label(name, 14)}
      {stretches(steps, textOf).map(({ first, length, item }) => (
        <g key={first} transform={`translate(${left + first * pitch},0)`}>
          <title>{`${textOf(item) ?? "chance"}${length > 1 ? `, ${length} steps` : ""}`}</title>
          <rect
            width={length * pitch - gap}
            height={BAND - 2}
            rx={gap * 2}
            fill={fill(textOf(item))}
          />
          <text x={(length * pitch - gap) / 2} y="14" text-anchor="middle" fill="var(--ink)">
            {fitted(textOf(item) ?? "", length * pitch)}
          </text>
        </g>
      ))}
    </g>
  );
  const bars = (name: string, index: number) => {
    const pays = steps.map(({ pay }) => pay[index] ?? 0);
    const [low, high] = [Math.min(0, ...pays), Math.max(0, ...pays)];
    const yOf = (pay: number) => BARS - 2 - ((BARS - 16) * (pay - low)) / (high - low || 1);
    const total = pays.reduce((sum, pay) => sum + pay, 0);
    return (
      <g key={name} transform={`translate(0,${2 * BAND + index * BARS})`}>
        {label(name, BARS - 6)}
        <path d={`M${left},${yOf(0)}h${slots * pitch}`} stroke="var(--line)" />
        {pays.map((pay, t) => (
          <g key={t} transform={`translate(${left + (t + 0.5) * pitch - gap / 2},0)`}>
            <title>{`Step ${t + 1}: ${name} ${formatShort(pay, 6)}`}</title>
            <rect
              x={-Math.min(8, 0.35 * pitch)}
              width={Math.min(16, 0.7 * pitch)}
              y={Math.min(yOf(0), yOf(pay))}
              height={Math.abs(yOf(pay) - yOf(0))}
              fill={pay < 0 ? "var(--second)" : "var(--accent)"}
            />
            {pay !== 0 && LETTER * formatShort(pay).length < pitch && (
              <text y={Math.min(yOf(0), yOf(pay)) - 3} text-anchor="middle" fill="var(--ink)">
                {formatShort(pay)}
              </text>
            )}
          </g>
        ))}
        <text x={width} y={BARS - 6} text-anchor="end" font-weight="600" fill="var(--ink)">
          {formatShort(Math.abs(total) < 1e-12 * (high - low) ? 0 : total)}
        </text>
      </g>
    );
  };
  const unnamed = stretches(steps, ({ choice }) => choice).flatMap(
    ({ length, item: { choice } }) =>
      choice !== null && fitted(choice, length * pitch) !== choice ? [choice] : [],
  );
  const legend = legendOf([...new Set(unnamed)], palette, width - left);
  const bottom = 2 * BAND + names.length * BARS + 6;
  const content = (
    <>
      {band(
        "state",
        0,
        ({ from }) => from,
        () => "var(--page)",
      )}
      {band("choice", BAND, ({ choice }) => choice, palette)}
      <text x={width} y={BAND + 14} text-anchor="end" fill="var(--muted)">
        total
      </text>
      {names.map(bars)}
      <g transform={`translate(${left},${bottom})`}>{legend.picture}</g>
    </>
  );
  return { height: bottom + legend.height, content };
}

export function RunStrip(props: Props) {
  return <Picture title={props.title} draw={(width) => draw(props, width)} />;
}

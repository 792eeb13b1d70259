// A grid of states, each coloured by what is chosen there.
import type { Choices } from "winmp";
import { formatChoices, formatPercent, shorten } from "../format.ts";
import { fitted, LETTER, legendOf } from "./Legend.tsx";
import { Picture } from "./Picture.tsx";
import type { Palette } from "./palette.ts";

export interface MapCell {
  column: number;
  /** From the top. */
  row: number;
  choices: Choices;
  frequency: number;
}

export interface MapAxis {
  name: string;
  ticks: string[];
}

interface Props {
  title: string;
  across: MapAxis;
  down: MapAxis;
  cells: MapCell[];
  palette: Palette;
}

const WIDEST_CELL = 110;
const TALLEST_CELL = 30;
const MOST_HEIGHT = 440;
const TOP = 18;
/** A cell with less than this part of an even share of the steps is drawn pale. */
const SELDOM = 0.01;

function draw({ across, down, cells, palette }: Props, width: number) {
  const longest = (ticks: string[]) => ticks.reduce((most, tick) => Math.max(most, tick.length), 1);
  const letters = Math.min(longest(down.ticks), Math.floor(width / 3 / LETTER));
  const left = 10 + LETTER * letters;
  const w = Math.min(WIDEST_CELL, (width - left) / across.ticks.length);
  const h = Math.min(TALLEST_CELL, MOST_HEIGHT / down.ticks.length);
  const gap = Math.min(2, w / 12, h / 12);
  const bottom = TOP + h * down.ticks.length;
  const ticks = (axis: MapAxis, room: number, pitch: number) =>
    [...axis.ticks.entries()].filter(([i]) => i % Math.ceil(room / pitch) === 0);
  const names = [
    ...new Set(cells.flatMap(({ choices }) => choices.flatMap(({ choice }) => choice ?? []))),
  ];
  const legend = legendOf(names, palette, width - left);
  const cell = ({ column, row, choices, frequency }: MapCell) => {
    let x = 0;
    const place = [`${down.name} ${down.ticks[row]}`, `${across.name} ${across.ticks[column]}`];
    const visits =
      frequency > 0 ? `${formatPercent(frequency)} of the steps` : "only on the way in";
    return (
      <g
        key={`${column} ${row}`}
        class="cell"
        transform={`translate(${left + column * w},${TOP + row * h})`}
      >
        <title>{`${place.filter((part) => part.trim()).join(", ")}: ${formatChoices(choices)} (${visits})`}</title>
        {choices.map(({ choice, p }) => {
          const own = p * (w - gap);
          x += own;
          return (
            <g key={choice} transform={`translate(${x - own},0)`}>
              <rect
                width={own}
                height={h - gap}
                fill={palette(choice)}
                fill-opacity={frequency * cells.length > SELDOM ? 1 : 0.35}
              />
              {h > 13 && choice !== null && fitted(choice, own) === choice && (
                <text x={own / 2} y={(h - gap) / 2 + 4} text-anchor="middle" fill="var(--ink)">
                  {choice}
                </text>
              )}
            </g>
          );
        })}
      </g>
    );
  };
  const content = (
    <>
      <g fill="var(--muted)">
        <text y="10">{down.name}</text>
        {ticks(down, 14, h).map(([i, tick]) => (
          <text
            key={i}
            x={left - 6}
            y={TOP + (i + 0.5) * h + 3}
            text-anchor="end"
            fill="var(--ink)"
          >
            {shorten(tick, letters)}
          </text>
        ))}
        {ticks(across, 6 + LETTER * longest(across.ticks), w).map(([i, tick]) => (
          <text
            key={i}
            x={left + (i + 0.5) * w}
            y={bottom + 13}
            text-anchor="middle"
            fill="var(--ink)"
          >
            {tick}
          </text>
        ))}
        <text x={left} y={bottom + 29}>
          {across.name} →
        </text>
      </g>
      {cells.map(cell)}
      <g transform={`translate(${left},${bottom + 40})`}>{legend.picture}</g>
    </>
  );
  return { height: bottom + 40 + legend.height, content };
}

export function ChoiceMap(props: Props) {
  return <Picture title={props.title} draw={(width) => draw(props, width)} />;
}

// Which colour is which choice. It is part of the SVG, so that a saved picture explains itself.
import { shorten } from "../format.ts";
import type { Palette } from "./palette.ts";

/** The width of an average letter of the pictures' 11 px font, with some to spare. */
export const LETTER = 6.6;
const LINE = 18;

/** `text`, shortened to so many pixels, or nothing if too little would be left. */
export function fitted(text: string, width: number): string {
  const letters = Math.floor((width - 3) / LETTER);
  return [...text].length <= letters ? text : letters < 4 ? "" : shorten(text, letters);
}

/** The legend's picture, with its top left corner at the origin, and its height. */
export function legendOf(names: string[], palette: Palette, width: number) {
  // Where two choices have one colour, only pointing at a shape can tell them apart.
  const isTelling = new Set(names.map(palette)).size === names.length;
  let [x, y] = [0, 0];
  const entries = (isTelling ? names : []).map((name) => {
    const text = shorten(name, 24);
    const room = 28 + LETTER * text.length;
    if (x > 0 && x + room > width) [x, y] = [0, y + LINE];
    x += room;
    return (
      <g key={name} transform={`translate(${x - room},${y})`}>
        <rect width="12" height="12" rx="3" fill={palette(name)} />
        <text x="16" y="10" fill="var(--ink)">
          {text}
        </text>
      </g>
    );
  });
  return { picture: entries, height: entries.length > 0 ? y + LINE : 0 };
}

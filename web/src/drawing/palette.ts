// A colour for each choice, the same in every picture of one model.
import type { Check } from "winmp";

const COLOURS = 8;

export type Palette = (choice: string | null) => string;

const palettes = new WeakMap<Check, Palette>();

/** Choices get their colours in the model's order, or else as they are first asked for. */
export function paletteOf(model: Check): Palette {
  const deciding = model.graph?.vertices.filter(({ choices }) => choices.length > 1) ?? [];
  const made = palettes.get(model);
  if (made) return made;
  const places = new Map<string, number>();
  const palette: Palette = (choice) => {
    if (choice === null) return "var(--line)";
    if (!places.has(choice)) places.set(choice, places.size);
    return `var(--choice-${(places.get(choice) as number) % COLOURS})`;
  };
  for (const { choices } of deciding) for (const { action } of choices) palette(action);
  palettes.set(model, palette);
  return palette;
}

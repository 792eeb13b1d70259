// What is chosen, in the colours of the pictures.
import type { Choices } from "winmp";
import type { Palette } from "../../drawing/palette.ts";
import { formatPercent } from "../../format.ts";

export function Picks({ choices, palette }: { choices: Choices; palette: Palette }) {
  return (
    <>
      {choices.map(({ choice, p }) => (
        <span key={choice} class="pick" style={{ background: palette(choice) }}>
          {choice ?? "chance moves"}
          {choices.length > 1 && ` ${formatPercent(p)}`}
        </span>
      ))}
    </>
  );
}

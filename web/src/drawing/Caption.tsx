// A picture's title, with the button that saves the picture.
import type { ComponentChildren } from "preact";
import { downloadSvg } from "../files/download.ts";

export function Caption({ title, children }: { title: string; children?: ComponentChildren }) {
  const save = (button: HTMLElement) => {
    const picture = button.closest("figure")?.querySelector("svg");
    if (picture) downloadSvg(title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-"), picture);
  };
  return (
    <figcaption class="row">
      <span class="grow">{title}</span>
      {children}
      <button
        type="button"
        class="small quiet"
        title="Download this picture"
        onClick={(event) => save(event.currentTarget)}
      >
        SVG
      </button>
    </figcaption>
  );
}

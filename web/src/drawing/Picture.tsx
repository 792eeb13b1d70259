// A figure that is drawn by hand to the width of its column.
import type { ComponentChildren } from "preact";
import { Caption } from "./Caption.tsx";
import { useWidth } from "./useWidth.ts";

interface Props {
  title: string;
  draw(width: number): { height: number; content: ComponentChildren };
}

export function Picture({ title, draw }: Props) {
  const [figure, width] = useWidth();
  const { height = 0, content } = width > 0 ? draw(width) : {};
  return (
    <figure ref={figure}>
      <Caption title={title} />
      <svg
        role="img"
        aria-label="Picture"
        width={width}
        height={height}
        viewBox={`0 0 ${width} ${height}`}
        font-family="system-ui, sans-serif"
        font-size="11"
      >
        {content}
      </svg>
    </figure>
  );
}

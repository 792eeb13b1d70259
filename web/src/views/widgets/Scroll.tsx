// A box for what may be too long or too wide.
import type { ComponentChildren } from "preact";

export function Scroll({ children }: { children: ComponentChildren }) {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it.
    <div class="scroll" tabIndex={0}>
      {children}
    </div>
  );
}

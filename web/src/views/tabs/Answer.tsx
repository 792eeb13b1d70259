// The first view: three questions, each answered in words and with a picture.
import type { Outcome } from "../../state/solving/search.ts";
import { Compliance } from "../answer/Compliance.tsx";
import { Quality } from "../answer/Quality.tsx";
import { Policy } from "../policy/Policy.tsx";

export function Answer({ outcome }: { outcome: Outcome }) {
  return (
    <div class="answer">
      <Quality outcome={outcome} />
      <Compliance outcome={outcome} />
      <Policy outcome={outcome} />
    </div>
  );
}

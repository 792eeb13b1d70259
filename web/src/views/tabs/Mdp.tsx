// The model as it was last read, which follows the text while that is edited.
import { checked } from "../../state/input.ts";
import type { Outcome } from "../../state/solving/search.ts";
import { ModelGraph } from "../figures/ModelGraph.tsx";

export function Mdp({ outcome }: { outcome: Outcome }) {
  return <ModelGraph model={(checked.value ?? outcome).model} />;
}

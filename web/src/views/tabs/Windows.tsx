// The distributions of the windows, and how the search got there.
import type { Outcome } from "../../state/solving/search.ts";
import { Convergence } from "../figures/Convergence.tsx";
import { Histograms } from "../figures/Histograms.tsx";
import { Joint } from "../figures/Joint.tsx";

export function Windows({ outcome }: { outcome: Outcome }) {
  return (
    <>
      <Histograms result={outcome.result} />
      {outcome.model.payoffs.length > 1 && <Joint outcome={outcome} />}
      <Convergence />
    </>
  );
}

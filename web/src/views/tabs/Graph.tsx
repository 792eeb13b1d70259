// The strategy's moves, drawn and listed.
import type { Outcome } from "../../state/solving/search.ts";
import { ModelGraph } from "../figures/ModelGraph.tsx";
import { hasMoves, StrategyGraph } from "../figures/StrategyGraph.tsx";
import { StrategyTable } from "../figures/StrategyTable.tsx";

export function Graph({ outcome: { model, result } }: { outcome: Outcome }) {
  if (!hasMoves(result))
    return (
      <>
        <p>
          A sliding controller remembers the last {result.window - 1} steps, which makes too many
          states to draw. Answer shows what its choice depends on, and Simulate follows it.
        </p>
        <ModelGraph model={model} />
      </>
    );
  return (
    <>
      <StrategyGraph model={model} result={result} />
      <StrategyTable result={result} />
    </>
  );
}

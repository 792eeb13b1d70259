// What a view shows while the core has no answer for it.
import { inPageWords } from "../../format.ts";
import type { Answer } from "../../state/solving/useAsync.ts";

export function Pending({ error, retry }: Answer<unknown>) {
  if (error)
    return (
      <p role="alert" class="error">
        {inPageWords(error)}
      </p>
    );
  if (!retry) return <p class="hint">Computing…</p>;
  return (
    <p class="row hint">
      This was not computed to the end.
      <button type="button" class="small" onClick={retry}>
        Try again
      </button>
    </p>
  );
}

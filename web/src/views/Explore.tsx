// The value over a range of K and d, filled in as it is computed.
import { useEffect, useState } from "preact/hooks";
import { type Result, solve } from "winmp";
import { formatValue } from "../format.ts";
import { openCell } from "../state/actions.ts";
import { asWinmpError, current } from "../state/input.ts";
import type { Outcome } from "../state/search.ts";
import { identityOf, overridesOf, writeSetting } from "../state/settings.ts";
import type { Document } from "../storage/document.ts";
import { Field } from "./Field.tsx";

const MAX_SIDE = 16;

interface Plan {
  document: Document;
  memories: number[];
  windows: number[];
}

/** A result, or why there is none. */
type Cells = Record<string, Result | string>;

function range(first: number, last: number, stride: number): number[] {
  const length = Math.min(MAX_SIDE, Math.floor((last - first) / Math.max(1, stride)) + 1);
  return Array.from({ length }, (_, i) => first + i * Math.max(1, stride));
}

/** Equal for documents that differ in K and d only. */
function familyOf(document: Document): string {
  return identityOf(writeSetting(writeSetting(document, "memory", 1), "window", 1));
}

function Grid({ plan: { document, memories, windows } }: { plan: Plan }) {
  const [cells, setCells] = useState<Cells>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    setCells({});
    void (async () => {
      for (const memory of memories) {
        for (const window of windows) {
          const options = { ...overridesOf(document), memory, window, signal };
          const cell = await solve(document.text, options).catch(
            (error) => asWinmpError(error).message,
          );
          if (signal.aborted) return;
          setCells((known) => ({ ...known, [`${memory} ${window}`]: cell }));
        }
      }
    })();
    return () => controller.abort();
  }, [document, memories, windows]);

  const values = Object.values(cells).flatMap((cell) =>
    typeof cell === "string" ? [] : [cell.value],
  );
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const content = (memory: number, window: number) => {
    const cell = cells[`${memory} ${window}`];
    if (typeof cell !== "object") return cell ? <abbr title={cell}>none</abbr> : "…";
    const shade = (45 * (cell.value - low)) / (high - low || 1);
    return (
      <button
        type="button"
        title={`Open K = ${memory}, d = ${window}`}
        style={{ background: `color-mix(in srgb, var(--second) ${shade}%, var(--tint))` }}
        onClick={() => openCell(memory, window, cell)}
      >
        {formatValue(cell.value)}
        {cell.optimal && " ✓"}
      </button>
    );
  };
  return (
    <div class="scroll">
      <table class="heat">
        <thead>
          <tr>
            <td />
            {windows.map((window) => (
              <th key={window}>d = {window}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {memories.map((memory) => (
            <tr key={memory}>
              <th scope="row">K = {memory}</th>
              {windows.map((window) => (
                <td key={window}>{content(memory, window)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Explore({ outcome: { result } }: { outcome: Outcome }) {
  const [limits, setLimits] = useState({
    memory: 4,
    first: Math.max(1, result.window - 4),
    last: result.window + 4,
    stride: 2,
  });
  const [plan, setPlan] = useState<Plan>();
  const field = (name: keyof typeof limits, label: string) => (
    <Field
      label={label}
      value={limits[name]}
      onInput={(text) => setLimits({ ...limits, [name]: Number(text) })}
    />
  );
  const begin = () =>
    setPlan({
      document: current.value,
      memories: range(1, limits.memory, 1),
      windows: range(limits.first, limits.last, limits.stride),
    });
  const live = plan && familyOf(plan.document) === familyOf(current.value);
  return (
    <>
      <div class="row bottom">
        {field("memory", "Largest K")}
        {field("first", "First d")}
        {field("last", "Last d")}
        {field("stride", "Stride")}
        <button type="button" onClick={begin}>
          Fill the grid
        </button>
        <button type="button" disabled={!live} onClick={() => setPlan(undefined)}>
          Clear
        </button>
      </div>
      {live && <Grid plan={plan} />}
      <p class="hint">
        Each cell is a search with the current settings, up to {MAX_SIDE} a side. The stronger the
        orange, the worse the value; ✓ is proved optimal. Click a cell to open it.
      </p>
    </>
  );
}

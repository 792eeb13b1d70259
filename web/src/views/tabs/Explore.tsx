// Sweeps one parameter or two, and shows the results as they come.
import { useState } from "preact/hooks";
import { checked } from "../../state/input.ts";
import {
  type Axis,
  cells,
  explore,
  fill,
  plan,
  sweeping,
} from "../../state/solving/exploration.ts";
import type { Outcome } from "../../state/solving/search.ts";
import { SweepTable } from "../figures/SweepTable.tsx";
import { TradeOff } from "../figures/TradeOff.tsx";
import { rangeAround } from "../question/Constants.tsx";
import { Choice, Field } from "../widgets/Field.tsx";

const MOST_VALUES = 25;
const NOTHING = "nothing else";

type Candidate = Omit<Axis, "values">;

function candidatesOf({ model, result }: Outcome): Candidate[] {
  const constants = model.constants
    .filter(({ type }) => type !== "bool")
    .map(({ name, value, type }) => {
      const around = rangeAround(value, type);
      const step = Number(
        (around.step * Math.max(1, Math.round(Math.abs(value) / 4 / around.step))).toPrecision(12),
      );
      const below = Math.min(3, Math.ceil((value - around.min) / step - 1e-9) - 1);
      const above = Math.min(3, Math.floor((around.max - value) / step + 1e-9));
      const middle = Number.isInteger(value) ? value : Number(value.toPrecision(3));
      const at = (steps: number) => Number((middle + steps * step).toPrecision(12));
      return { name, range: { from: at(-Math.max(0, below)), to: at(above), step } };
    });
  const from = result.window - 2 * Math.min(2, Math.floor((result.window - 1) / 2));
  return [
    ...constants,
    { name: "window d", setting: "window", range: { from, to: result.window + 4, step: 2 } },
    { name: "memory K", setting: "memory", range: { from: 1, to: 4, step: 1 } },
  ];
}

/** The axis, or what is wrong with the range. */
function axisOf(parameter: Candidate): Axis | string {
  const { from, to, step } = parameter.range;
  if (typeof from !== "number" || typeof to !== "number" || typeof step !== "number")
    return `The range of ${parameter.name} needs three numbers, such as 0.5 or 2.`;
  if (step <= 0 || to < from)
    return `The range of ${parameter.name} must rise, with a stride above 0.`;
  const length = Math.floor((to - from) / step + 1e-9) + 1;
  if (length > MOST_VALUES)
    return `That is ${length} values of ${parameter.name}. Take a longer stride, for ${MOST_VALUES} at most.`;
  return {
    ...parameter,
    values: Array.from({ length }, (_, i) => Number((from + i * step).toPrecision(12))),
  };
}

export function Explore({ outcome }: { outcome: Outcome }) {
  const [usual] = useState(() => candidatesOf(outcome));
  const swept = plan.peek()?.axes ?? [];
  const [names, setNames] = useState(() => swept.map(({ name }) => name));
  const [ranges, setRanges] = useState<Record<string, Axis["range"]>>(() =>
    Object.fromEntries(swept.map(({ name, range }) => [name, range])),
  );
  const candidates = candidatesOf(outcome).map((each) => ({
    ...each,
    range: ranges[each.name] ?? usual.find(({ name }) => name === each.name)?.range ?? each.range,
  }));
  const first = candidates.find(({ name }) => name === names[0]) ?? (candidates[0] as Candidate);
  const others = candidates.filter((each) => each !== first);
  const second = others.find(({ name }) => name === names[1]);
  const axes = (second ? [first, second] : [first]).map(axisOf);
  const complaint = axes.find((axis) => typeof axis === "string");
  const fields = ({ name, range }: Candidate, prefix: string) =>
    (["from", "to", "step"] as const).map((end) => (
      <Field
        key={`${name} ${end}`}
        label={`${prefix}${end === "step" ? "stride" : end}`.replace(/^./, (letter) =>
          letter.toUpperCase(),
        )}
        step={typeof range.step === "number" && range.step > 0 ? range.step : 1}
        value={range[end]}
        onInput={(value) => setRanges({ ...ranges, [name]: { ...range, [end]: value } })}
      />
    ));
  const shown = plan.value;
  const isOpen = shown && !sweeping.value && cells.value.some(({ answer }) => !answer);
  return (
    <>
      <div class="row bottom sweep">
        <Choice
          label="Vary"
          value={first.name}
          options={candidates.map(({ name }) => name)}
          onChange={(name) => setNames([name, second?.name ?? ""])}
        />
        {fields(first, "")}
        <button
          type="button"
          class="primary"
          disabled={complaint !== undefined}
          onClick={() => explore({ question: checked.value ?? outcome, axes: axes as Axis[] })}
        >
          Sweep
        </button>
        {isOpen && (
          <button type="button" onClick={() => fill(shown)}>
            Go on
          </button>
        )}
      </div>
      <div class="row bottom sweep">
        <Choice
          label="A curve for each"
          value={second?.name ?? NOTHING}
          options={[NOTHING, ...others.map(({ name }) => name)]}
          onChange={(name) => setNames([first.name, name])}
        />
        {second && fields(second, "curves ")}
      </div>
      {complaint && (
        <p role="alert" class="error">
          {complaint}
        </p>
      )}
      {shown && <TradeOff plan={shown} />}
      {shown && <SweepTable plan={shown} />}
    </>
  );
}

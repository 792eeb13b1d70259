// A control for each constant of the model.
import { useRef } from "preact/hooks";
import type { Constant } from "winmp";
import { formatShort } from "../../format.ts";
import { checked, current, fault, written } from "../../state/input.ts";
import { setConstant } from "../../state/work/actions.ts";
import { Choice, Field, Slider } from "../widgets/Field.tsx";

/** Room on both sides of a value, in round steps. A fraction is taken for a probability. */
export function rangeAround(value: number, type: Constant["type"] = "number") {
  const size = Math.abs(value);
  const whole = type === "int" || Number.isInteger(value);
  const tenth = 10 ** Math.floor(Math.log10(size || 1) - 1);
  const step = Number((whole ? Math.max(1, tenth) : tenth).toPrecision(1));
  const twice = Number((step * Math.ceil((2 * size) / step)).toPrecision(12));
  const reach = whole ? Math.max(4, twice) : size < 1 ? Math.min(1, 2 * twice) : twice;
  return value < 0 ? { min: -reach, max: 0, step } : { min: 0, max: reach, step };
}

function Control({ name, constant }: { name: string; constant: Constant | undefined }) {
  const { constants } = written.value;
  const text = Object.hasOwn(constants, name) ? constants[name] : constant?.text;
  const value = text === undefined || text === "" ? Number.NaN : Number(text);
  // The slider keeps its ends while it is dragged.
  const range = useRef<ReturnType<typeof rangeAround>>(null);
  if (
    Number.isFinite(value) &&
    !(range.current && range.current.min <= value && value <= range.current.max)
  )
    range.current = rangeAround(value, constant?.type);
  const set = (next: string | number | undefined) => setConstant(name, next);
  if (constant?.type === "bool" && /^(true|false)$/.test(String(text)))
    return <Choice label={name} value={String(text)} options={["true", "false"]} onChange={set} />;
  const { own_text } = constant ?? {};
  const overridden =
    own_text && Object.hasOwn(current.value.constants, name) && own_text !== String(text);
  const worked = constant && !Number.isFinite(value) && `= ${formatShort(constant.value, 6)}`;
  return (
    <Field
      label={name}
      hint={overridden ? `In the text: ${own_text}` : worked}
      placeholder="a value"
      step={range.current?.step ?? 1}
      value={text}
      invalid={fault.value?.setting?.constant === name || text === undefined}
      onInput={set}
    >
      {Number.isFinite(value) && range.current && (
        <Slider label={`${name} slider`} value={value} range={range.current} onInput={set} />
      )}
    </Field>
  );
}

export function Constants() {
  const declared = checked.value?.model.constants ?? [];
  const open = [
    ...Object.keys(current.value.constants),
    ...(fault.value?.undefinedConstants ?? []),
  ];
  const names = new Set([...declared.map(({ name }) => name), ...open.sort()]);
  if (names.size === 0) return null;
  return (
    <fieldset>
      <legend>
        Constants <span class="hint">Move one, or sweep it under Explore.</span>
      </legend>
      <div class="lines">
        {[...names].map((name) => (
          <Control key={name} name={name} constant={declared.find((each) => each.name === name)} />
        ))}
      </div>
    </fieldset>
  );
}

// Labelled form controls, each with the line that explains it.
import type { ComponentChildren } from "preact";
import { useId, useState } from "preact/hooks";
import { readNumber } from "../../format.ts";

interface FrameProps {
  label: string;
  hint?: ComponentChildren;
  children?: ComponentChildren;
}

function Frame({ id, label, hint, children }: FrameProps & { id: string }) {
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {children}
      <span class="hint" id={`${id}-hint`}>
        {hint}
      </span>
    </div>
  );
}

interface FieldProps extends FrameProps {
  value: string | number | undefined;
  placeholder?: string;
  invalid?: boolean;
  /** Makes it a number field, which the arrow keys move by this much. */
  step?: number;
  /** Gets undefined when the field is left empty. */
  onInput(value: string | number | undefined): void;
  /** Stands beside the input, as `children` stand below it. */
  beside?: ComponentChildren;
}

/** Numbers are read as text, since a browser's own number field turns "1,5" into 15. */
export function Field({
  value,
  placeholder,
  invalid,
  step,
  onInput,
  beside,
  children,
  ...frame
}: FieldProps) {
  const id = useId();
  const meaningOf = (text: string) => (step ? readNumber(text) : text);
  // What is being typed may not be a value yet, as with "" or "0.0".
  const [typed, setTyped] = useState<string>();
  const keeps = typed !== undefined && (typed === "" || String(meaningOf(typed)) === String(value));
  const number = meaningOf(String(value ?? ""));
  const nudge = (event: KeyboardEvent) => {
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    if (!direction || !step || typeof number !== "number") return;
    event.preventDefault();
    onInput(Number((number + direction * step).toPrecision(12)));
  };
  const spin = step && {
    role: "spinbutton" as const,
    "aria-valuenow": typeof number === "number" ? number : undefined,
    onKeyDown: nudge,
  };
  return (
    <Frame id={id} {...frame}>
      <div class="entry">
        <input
          {...spin}
          id={id}
          type="text"
          class={step ? "" : "code"}
          autocomplete="off"
          autocapitalize="off"
          spellcheck={false}
          placeholder={placeholder}
          aria-invalid={invalid}
          aria-describedby={`${id}-hint`}
          value={keeps ? typed : String(value ?? "")}
          onInput={({ currentTarget: { value: text } }) => {
            setTyped(text);
            if (text !== "") onInput(meaningOf(text));
          }}
          onBlur={() => {
            if (typed === "") onInput(undefined);
            setTyped(undefined);
          }}
        />
        {beside}
      </div>
      {children}
    </Frame>
  );
}

interface ChoiceProps extends FrameProps {
  value: string;
  /** Each is a value, or a value and its text. */
  options: (string | [string, string])[];
  onChange(value: string): void;
}

export function Choice({ value, options, onChange, ...frame }: ChoiceProps) {
  const id = useId();
  return (
    <Frame id={id} {...frame}>
      <select
        id={id}
        value={value}
        aria-describedby={`${id}-hint`}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        {options.map((option) => {
          const [own, text] = typeof option === "string" ? [option, option] : option;
          return (
            <option key={own} value={own}>
              {text}
            </option>
          );
        })}
      </select>
    </Frame>
  );
}

interface SliderProps {
  label: string;
  value: number;
  range: { min: number; max: number; step: number };
  onInput(value: number): void;
}

export function Slider({ label, value, range, onInput }: SliderProps) {
  return (
    <input
      type="range"
      aria-label={label}
      {...range}
      value={value}
      onInput={(event) => onInput(event.currentTarget.valueAsNumber)}
    />
  );
}

export function Toggle({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}) {
  return (
    <label class="toggle">
      <input
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

// The settings, and Run and Stop.
import { runNow, setConstant, setSetting } from "../state/actions.ts";
import { checked, current, fault, settings } from "../state/input.ts";
import { history, running, stop } from "../state/search.ts";
import { isJson } from "../state/settings.ts";
import type { SettingName, Settings } from "../storage/document.ts";
import { Choice, Field } from "./Field.tsx";

function inForce(name: SettingName) {
  const defaults: Settings = checked.value?.settings ?? {};
  return (
    settings.value[name] ?? (name === "window" || name === "eval" ? undefined : defaults[name])
  );
}

interface NumberProps {
  name: SettingName;
  label: string;
  slider?: { label: string; max: number };
}

function NumberSetting({ name, label, slider }: NumberProps) {
  const value = inForce(name);
  const set = (text: string) => setSetting(name, text === "" ? undefined : Number(text));
  const position = Number(value) || 1;
  return (
    <Field label={label} value={value} onInput={set}>
      {slider && (
        <input
          type="range"
          aria-label={slider.label}
          min={1}
          max={slider.max}
          value={position}
          onInput={(event) => set(event.currentTarget.value)}
        />
      )}
    </Field>
  );
}

function Constants() {
  const { text, constants } = current.value;
  const names = new Set([...Object.keys(constants), ...(fault.value?.undefinedConstants ?? [])]);
  if (names.size === 0 || isJson(text)) return null;
  return (
    <div class="fields">
      {[...names].sort().map((name) => (
        <Field
          key={name}
          type="text"
          label={name}
          placeholder="constant"
          value={constants[name]}
          onInput={(value) => setConstant(name, value)}
        />
      ))}
    </div>
  );
}

export function Controls() {
  const progress = history.value.at(-1);
  return (
    <>
      <div class="fields">
        <NumberSetting name="memory" label="Memory K" slider={{ label: "K slider", max: 10 }} />
        <NumberSetting name="window" label="Window d" slider={{ label: "d slider", max: 40 }} />
        <NumberSetting name="steps" label="Steps" />
      </div>
      <Field
        type="text"
        label="Eval"
        placeholder="the badness of a window, such as max(0, 2 - gain)"
        value={inForce("eval")}
        onInput={(text) => setSetting("eval", text || undefined)}
      >
        {checked.value && (
          <span class="hint">
            Lower is better. It may use d and the window means of {checked.value.payoffs.join(", ")}
            .
          </span>
        )}
      </Field>
      <Constants />
      <details>
        <summary>More settings</summary>
        <div class="fields">
          <Choice
            label="Method"
            value={String(inForce("method") ?? "auto")}
            options={["auto", "gradient", "paper", "exact"]}
            onChange={(method) => setSetting("method", method)}
          />
          <NumberSetting name="restarts" label="Restarts" />
          <NumberSetting name="seed" label="Seed" />
          <NumberSetting name="time_limit" label="Time limit (s)" />
          <NumberSetting name="round" label="Round payoffs" />
        </div>
        <p class="hint">
          0 leaves the restarts to the method, and sets no time limit. Rounding payoffs to multiples
          of a step, such as 0.5, makes large tables fit.
        </p>
      </details>
      <div class="row">
        <button type="button" class="primary" title="Ctrl+Enter" onClick={runNow}>
          Run
        </button>
        <button type="button" disabled={!running.value} onClick={stop}>
          Stop
        </button>
        {running.value && <progress aria-label="Search progress" value={progress?.fraction ?? 0} />}
      </div>
    </>
  );
}

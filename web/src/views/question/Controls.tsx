// The settings that pose the question.
import { checked, fault, known, written } from "../../state/input.ts";
import { setSetting } from "../../state/work/actions.ts";
import type { SettingName, Settings } from "../../storage/document.ts";
import { Choice, Field, Slider, Toggle } from "../widgets/Field.tsx";
import { Constants } from "./Constants.tsx";
import { Objective } from "./Objective.tsx";
import { Requirements } from "./Requirements.tsx";

function inForce(name: SettingName): string | number | undefined {
  const defaults: Settings = { ...checked.value?.model.settings, ...checked.value?.start };
  const value = written.value.settings[name] ?? defaults[name];
  return typeof value === "string" || typeof value === "number" ? value : undefined;
}

interface NumberProps {
  name: SettingName;
  label: string;
  hint: string;
  slider?: { label: string; max: number };
}

function NumberSetting({ name, slider, ...words }: NumberProps) {
  const value = inForce(name);
  const set = (next: string | number | undefined) => setSetting(name, next);
  const position = Number(value) || 1;
  return (
    <Field
      {...words}
      step={1}
      value={value}
      invalid={fault.value?.setting?.name === name}
      onInput={set}
    >
      {slider && (
        <Slider
          label={slider.label}
          value={position}
          range={{ min: 1, max: Math.max(slider.max, position), step: 1 }}
          onInput={set}
        />
      )}
    </Field>
  );
}

function MoreSettings() {
  const { initial, normalise } = written.value.settings;
  return (
    <details>
      <summary>More settings</summary>
      <div class="lines">
        <NumberSetting
          name="restarts"
          label="Restarts"
          hint="Random starts; 0 leaves it to the method."
        />
        <NumberSetting name="seed" label="Seed" hint="The same seed gives the same result." />
        <NumberSetting
          name="time_limit"
          label="Time limit (s)"
          hint="Then the best so far is kept; 0 is none."
        />
        <NumberSetting
          name="round"
          label="Round payoffs"
          hint="To multiples of this, so that large tables fit."
        />
        <Field
          label="Initial state"
          hint="Where runs start; if empty, wherever is best."
          placeholder={initial === undefined ? "" : "several"}
          value={inForce("initial")}
          invalid={fault.value?.setting?.name === "initial"}
          onInput={(id) => setSetting("initial", id)}
        />
        <div class="field whole">
          <Toggle
            label="Normalise"
            checked={normalise === true}
            onChange={(on) => setSetting("normalise", on || undefined)}
          />
          <span class="hint">Rescales probabilities that do not sum to 1.</span>
        </div>
      </div>
    </details>
  );
}

export function Controls() {
  const method = String(inForce("method") ?? "auto");
  const { methods } = known.value;
  const ignoresMemory = method === "exact" || method === "sliding";
  return (
    <>
      <Objective />
      <Requirements />
      <Constants />
      <div class="lines">
        <NumberSetting
          name="window"
          label="Window d"
          hint="Steps in one window."
          slider={{ label: "d slider", max: 40 }}
        />
        <NumberSetting
          name="memory"
          label="Memory K"
          hint={ignoresMemory ? `Not used by ${method}.` : "States to remember with."}
          slider={{ label: "K slider", max: 10 }}
        />
        <Choice
          label="Method"
          hint={methods.find(({ name }) => name === method)?.meaning}
          value={method}
          options={[...new Set([...methods.map(({ name }) => name), method])]}
          onChange={(name) => setSetting("method", name)}
        />
        <NumberSetting name="steps" label="Steps" hint="Optimisation steps, not the window's." />
      </div>
      <MoreSettings />
    </>
  );
}

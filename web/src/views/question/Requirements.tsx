// A field for each requirement, and a form that words a new one.
import { useState } from "preact/hooks";
import { checked, current, fault, written } from "../../state/input.ts";
import { writeSetting } from "../../state/settings.ts";
import { change, setSetting, withStart } from "../../state/work/actions.ts";
import { Dialog } from "../widgets/Dialog.tsx";
import { Choice, Field } from "../widgets/Field.tsx";

const MEASURES: [string, string][] = [
  ["total", "total"],
  ["mean", "mean"],
  ["lowest", "lowest step"],
  ["highest", "highest step"],
];

function Wording({ texts, onClose }: { texts: string[]; onClose(): void }) {
  const { model, start } = checked.value ?? {};
  const payoffs = model?.payoffs ?? [];
  const window = model?.settings.window ?? start?.window ?? 1;
  const [rule, setRule] = useState({
    kind: "always",
    measure: "total",
    payoff: payoffs.at(-1) ?? "",
    relation: "<=",
    limit: "1",
    length: String(window),
    share: "0.95",
  });
  const { kind, measure, payoff, relation, limit, share } = rule;
  const part = (name: keyof typeof rule) => ({
    value: rule[name],
    onChange: (value: string | number | undefined) =>
      setRule({ ...rule, [name]: String(value ?? "") }),
  });
  const number = (name: keyof typeof rule, label: string, step: number) => (
    <Field label={label} step={step} value={rule[name]} onInput={part(name).onChange} />
  );
  // A window that is too short or only suggested becomes the rule's. Else the rule names its length.
  const length = Number(rule.length);
  const setsWindow = length > window || (start?.window !== undefined && length > 0);
  const quantity = `${measure}(${payoff}${setsWindow || length === window ? "" : `, ${rule.length}`})`;
  const condition = `${quantity} ${relation} ${limit}`;
  const text = {
    always: `always(${condition})`,
    mostly: `average(${condition}) >= ${share}`,
    average: `average(${quantity}) ${relation} ${limit}`,
  }[kind] as string;
  const add = (event: SubmitEvent) => {
    event.preventDefault();
    const document = writeSetting(withStart(current.value), "require", [...texts, text]);
    change(setsWindow ? writeSetting(document, "window", length) : document);
    onClose();
  };
  const kinds: [string, string][] = [
    ["always", "in every window"],
    ["mostly", "in most windows"],
    ["average", "on average"],
  ];
  return (
    <Dialog title="A new requirement" onClose={onClose}>
      <form class="stack" onSubmit={add}>
        <div class="fields">
          <Choice label="The" options={MEASURES} {...part("measure")} />
          <Choice label="Of the payoff" options={payoffs} {...part("payoff")} />
          {number("length", "Over the last", 1)}
          <Choice
            label="Must be"
            options={[
              ["<=", "at most"],
              [">=", "at least"],
            ]}
            {...part("relation")}
          />
          {number("limit", "Limit", 1)}
          <Choice label="When" options={kinds} {...part("kind")} />
          {kind === "mostly" && number("share", "Least part of them", 0.01)}
        </div>
        <pre class="code">{text}</pre>
        <div class="row">
          <span class="hint grow">
            You can edit it afterwards, with constants and any formula.
            {setsWindow && ` The window becomes d = ${length}.`}
          </span>
          <button type="submit" class="primary">
            Add
          </button>
        </div>
      </form>
    </Dialog>
  );
}

export function Requirements() {
  const [wording, setWording] = useState(false);
  const own = written.value.settings.require;
  const texts = [own ?? checked.value?.model.settings.require ?? []].flat().map(String);
  const set = (index: number, text: string | number | undefined) => {
    const next = text === undefined ? texts.toSpliced(index, 1) : texts.with(index, String(text));
    setSetting("require", next.length > 0 ? next : undefined);
  };
  const { name, index: faulty = 0 } = fault.value?.setting ?? {};
  return (
    <div class="requirements">
      {texts.map((text, index) => (
        <Field
          key={index}
          label={`Requirement ${index + 1}`}
          value={text}
          invalid={name === "require" && faulty === index}
          onInput={(next) => set(index, next)}
          beside={
            <button
              type="button"
              class="quiet"
              aria-label={`Remove rule ${index + 1}`}
              title="Removes this requirement"
              onClick={() => set(index, undefined)}
            >
              ×
            </button>
          }
        />
      ))}
      <div class="row">
        <button
          type="button"
          class="small"
          disabled={!checked.value}
          onClick={() => setWording(true)}
        >
          Add a requirement
        </button>
        <span class="hint grow">A rule that must hold, such as “at most 6 in any 24”.</span>
      </div>
      {wording && <Wording texts={texts} onClose={() => setWording(false)} />}
    </div>
  );
}

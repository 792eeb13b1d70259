// Eval, with the payoffs' names to click.
import { useRef } from "preact/hooks";
import { checked, fault, written } from "../../state/input.ts";
import { setSetting } from "../../state/work/actions.ts";
import { Field } from "../widgets/Field.tsx";

const MOST_NAMES = 12;

export function Objective() {
  const host = useRef<HTMLDivElement>(null);
  const { model, start } = checked.value ?? {};
  const own = written.value.settings.eval;
  const text = String(own ?? start?.eval ?? model?.settings.eval ?? "");
  const insert = (name: string) => {
    const input = host.current?.querySelector("input") as HTMLInputElement;
    const typing = document.activeElement === input;
    const [from, to] = typing
      ? [input.selectionStart ?? 0, input.selectionEnd ?? 0]
      : [text.length, text.length];
    // A lone payoff is exchanged for the other one, and after any other term it is added.
    if (!typing && /^-?\w*$/.test(text)) input.value = text.replace(/\w*$/, name);
    else
      input.setRangeText(
        /[\w)]\s*$/.test(input.value.slice(0, from)) ? ` + ${name}` : name,
        from,
        to,
        "end",
      );
    input.focus();
    setSetting("eval", input.value);
  };
  const hint = (
    <>
      {own === undefined && start?.eval
        ? "A first guess. Lower is better, so a minus asks for more of "
        : "How bad a window is, from the means of "}
      {!model && "its payoffs."}
      {model?.payoffs.slice(0, MOST_NAMES).map((name) => (
        <button
          key={name}
          type="button"
          class="chip code"
          title={`Puts ${name} into the formula`}
          onMouseDown={(event) => event.preventDefault()}
          onClick={() => insert(name)}
        >
          {name}
        </button>
      ))}{" "}
      <a href="./help/cookbook.html" target="_blank" rel="noopener">
        Recipes
      </a>
    </>
  );
  return (
    <div ref={host}>
      <Field
        label="Eval"
        hint={hint}
        placeholder={
          model?.requirements.length
            ? "0: any strategy that meets the requirements"
            : "such as max(0, 2 - gain)"
        }
        value={text}
        invalid={fault.value?.setting?.name === "eval"}
        onInput={(next) => setSetting("eval", next)}
      />
    </div>
  );
}

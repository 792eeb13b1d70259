// The editor, with what the core has to say about its text.
import { Editor, showFault } from "../../editor/Editor.tsx";
import { countOf, inPageWords, listOf } from "../../format.ts";
import { checked, current, fault, known } from "../../state/input.ts";
import { editText, setSetting, step } from "../../state/work/actions.ts";
import { future, past } from "../../state/work/undo.ts";

function Fault() {
  const error = fault.value;
  if (!error) return null;
  const { location, reason, undefinedConstants } = error;
  const text =
    undefinedConstants.length > 0
      ? `The text leaves ${listOf(undefinedConstants, 8)} open. Give a value under Constants.`
      : inPageWords(reason);
  return (
    <div class="error pinned row">
      <p role="alert" class="grow">
        {location && `Line ${location.line}: `}
        {text}
      </p>
      {/distribution rescaled/.test(reason) && (
        <button type="button" class="small" onClick={() => setSetting("normalise", true)}>
          Normalise
        </button>
      )}
      {location && (
        <button type="button" class="small" onClick={showFault}>
          Show
        </button>
      )}
    </div>
  );
}

function Status() {
  const model = fault.value ? undefined : checked.value?.model;
  const { readers } = known.value;
  const titles = readers.map(({ title }) => title);
  const format = readers.find(({ name }) => name === model?.format)?.title;
  return (
    <div class="row tools">
      <span
        class="hint grow"
        title={`Type, paste or drop any of: ${titles.join(", ")}. Nothing leaves your browser.`}
      >
        {model && format
          ? `${format}, ${countOf(model.vertices, "vertex", "vertices")}`
          : `Type, paste or drop: ${titles.join(", ")}`}
      </span>
      <a class="hint" href="./help/model-format.html" target="_blank" rel="noopener">
        Formats
      </a>
      <button
        type="button"
        class="small quiet"
        title="Takes back the last change (Ctrl+Z)"
        disabled={past.value.length === 0}
        onClick={() => step("undo")}
      >
        Undo
      </button>
      <button
        type="button"
        class="small quiet"
        title="Ctrl+Shift+Z"
        disabled={future.value.length === 0}
        onClick={() => step("redo")}
      >
        Redo
      </button>
    </div>
  );
}

/** More lines than this are no use on paper. */
const PRINTED_CHARACTERS = 20_000;

export function ModelText() {
  const { text } = current.value;
  const warnings = fault.value ? [] : (checked.value?.model.warnings ?? []);
  return (
    <section class="text">
      <Status />
      <Fault />
      {warnings.length > 0 && (
        <p class="notice">{warnings.map(({ message }) => inPageWords(message)).join(" ")}</p>
      )}
      <Editor text={text} fault={fault.value} onEdit={editText} onUndo={step} />
      <pre
        class="code printed"
        data-text={
          text.length > PRINTED_CHARACTERS ? `${text.slice(0, PRINTED_CHARACTERS)}…` : text
        }
      />
    </section>
  );
}

// Where a model comes from: the gallery, a draft or a file, and what can be done with a draft.
import { useRef, useState } from "preact/hooks";
import { formatTime } from "../../format.ts";
import { EXAMPLES, exampleOf } from "../../gallery.ts";
import { checked, current } from "../../state/input.ts";
import { open } from "../../state/work/actions.ts";
import { draft, drafts, rename, titleOf } from "../../state/work/drafts.ts";
import { deleteDraft, duplicateDraft, newDraft, openFiles } from "../../state/work/sources.ts";
import type { Draft } from "../../storage/drafts.ts";
import { Dialog } from "../widgets/Dialog.tsx";
import { Versions } from "./Versions.tsx";

function Rename({ own, onClose }: { own: Draft; onClose(): void }) {
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    rename(String(new FormData(event.target as HTMLFormElement).get("name")));
    onClose();
  };
  return (
    <Dialog title="Rename this draft" onClose={onClose}>
      <form class="row" onSubmit={submit}>
        <input
          class="grow"
          type="text"
          name="name"
          aria-label="Title"
          defaultValue={titleOf(own)}
        />
        <button type="submit" class="primary">
          Save
        </button>
      </form>
    </Dialog>
  );
}

function choose(key: string): void {
  const chosen = drafts.value.find((each) => each.key === key);
  const document = (chosen ?? EXAMPLES.find(({ file }) => file === key))?.document;
  if (document) open(document, chosen);
}

export function Sources() {
  const picker = useRef<HTMLInputElement>(null);
  const [dialog, setDialog] = useState<"rename" | "history">();
  const close = () => setDialog(undefined);
  const own = draft.value;
  const example = exampleOf(current.value);
  const description = checked.value?.model.description || example?.description;
  const tool = (label: string, title: string, onClick: (() => void) | undefined) => (
    <button type="button" class="small quiet" title={title} disabled={!onClick} onClick={onClick}>
      {label}
    </button>
  );
  const pick = (input: HTMLInputElement) => {
    if (input.files?.length) void openFiles([...input.files]);
    input.value = "";
  };
  return (
    <div class="field sources">
      <label for="example">Examples and drafts</label>
      <div class="entry">
        <select
          id="example"
          value={own?.key ?? example?.file ?? ""}
          onChange={(event) => choose(event.currentTarget.value)}
        >
          <option value="" hidden>
            Not a draft until you edit it
          </option>
          <optgroup label="Gallery">
            {EXAMPLES.map(({ file, name }) => (
              <option key={file} value={file}>
                {name}
              </option>
            ))}
          </optgroup>
          <optgroup label="Yours">
            {drafts.value.map((each) => (
              <option key={each.key} value={each.key}>
                {titleOf(each)}, {formatTime(each.saved)}
              </option>
            ))}
          </optgroup>
        </select>
      </div>
      <div class="row tools">
        {tool("New", "Starts a draft from a small model with comments", newDraft)}
        {tool("Open file", "Opens a file as a new draft", () => picker.current?.click())}
        {tool("Duplicate", "Goes on in a copy, and leaves this as it is", duplicateDraft)}
        {tool("Rename", "Gives this draft a name", own && (() => setDialog("rename")))}
        {tool("History", "Earlier versions of this draft", own && (() => setDialog("history")))}
        {tool("Delete", "Deletes this draft; that can be undone", own && (() => deleteDraft(own)))}
      </div>
      <input
        ref={picker}
        type="file"
        multiple
        hidden
        onChange={(event) => pick(event.currentTarget)}
      />
      {description && <p class="story">{description}</p>}
      {own && dialog === "rename" && <Rename own={own} onClose={close} />}
      {own && dialog === "history" && <Versions own={own} onClose={close} />}
    </div>
  );
}

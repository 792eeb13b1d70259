// A passing message, and the lasting one about drafts that could not be saved.
import { download } from "../../files/download.ts";
import { countOf } from "../../format.ts";
import { notice, say } from "../../state/notice.ts";
import { titleOf, unsaved } from "../../state/work/drafts.ts";

function Unsaved() {
  const [newest] = unsaved.value;
  if (!newest) return null;
  return (
    <p class="notice row">
      <span class="grow">
        <b>{countOf(unsaved.value.length, "draft")} will be lost when this tab closes.</b>{" "}
        {newest.fault === "full"
          ? "This browser has no room for it: keep a copy, or delete other drafts."
          : "This browser blocks the page's storage: keep a copy, or a link."}
      </span>
      <button
        type="button"
        class="small"
        onClick={() => download(`${titleOf(newest)}.txt`, newest.document.text)}
      >
        Download the text
      </button>
    </p>
  );
}

export function Notices() {
  const { text, action } = notice.value ?? {};
  return (
    <div role="status">
      <Unsaved />
      {text && (
        <p class="toast row">
          <span class="grow">{text}</span>
          {action && (
            <button type="button" class="small" onClick={action.perform}>
              {action.label}
            </button>
          )}
          <button type="button" class="small quiet" aria-label="Dismiss" onClick={() => say("")}>
            ×
          </button>
        </p>
      )}
    </div>
  );
}

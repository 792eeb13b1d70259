// A draft's earlier versions, each with what it has that the present one has not.
import { formatTime, shorten } from "../../format.ts";
import { change } from "../../state/work/actions.ts";
import { keepVersion } from "../../state/work/drafts.ts";
import { type Document, isSame } from "../../storage/document.ts";
import { type Draft, readHistory } from "../../storage/drafts.ts";
import { Dialog } from "../widgets/Dialog.tsx";

const MOST_LINES = 4;

function linesOf({ text, settings, constants }: Document): string[] {
  const beside = Object.entries({ ...settings, ...constants }).flatMap(([name, value]) =>
    value === undefined ? [] : [`${name}: ${value}`],
  );
  return [...text.split("\n"), ...beside].map((line) => line.trim());
}

function difference(then: Document, now: Document): string {
  const [before, after] = [new Set(linesOf(then)), new Set(linesOf(now))];
  const own = [...before].filter((line) => !after.has(line));
  const added = [...after].filter((line) => !before.has(line)).map((line) => `without ${line}`);
  const lines = own.length > 0 ? own : added;
  const shown = lines.slice(0, MOST_LINES).map((line) => shorten(line, 160));
  return [...shown, ...(lines.length > MOST_LINES ? ["…"] : [])].join("\n");
}

export function Versions({ own, onClose }: { own: Draft; onClose(): void }) {
  const versions = readHistory(own.key).filter(({ document }) => !isSame(document, own.document));
  const restore = (document: Document) => {
    keepVersion();
    change(document);
    onClose();
  };
  return (
    <Dialog title="Earlier versions" onClose={onClose}>
      <p class="hint">
        {versions.length === 0 && "There are none yet. "}A version is kept when you press Run,
        before a large cut, and once a minute while you edit. Restoring one keeps the present one
        here.
      </p>
      {versions.map(({ saved, document }) => (
        <div key={saved} class="version">
          <div class="row">
            <b class="grow">{formatTime(saved)}</b>
            <button type="button" class="small" onClick={() => restore(document)}>
              Restore
            </button>
          </div>
          <pre class="code">{difference(document, own.document)}</pre>
        </div>
      ))}
    </Dialog>
  );
}

// Downloads, and the command line that gives the same result.
import { useState } from "preact/hooks";
import { type Catalogue, exportStrategy } from "winmp";
import { commandLine, fileOf } from "../../files/command.ts";
import { histogramsCsv } from "../../files/csv.ts";
import { download } from "../../files/download.ts";
import { track } from "../../state/activity.ts";
import { asWinmpError, known } from "../../state/input.ts";
import { confirm, say } from "../../state/notice.ts";
import type { Outcome } from "../../state/solving/search.ts";
import { useAsync } from "../../state/solving/useAsync.ts";
import { copy } from "../../state/work/share.ts";
import { Choice } from "../widgets/Field.tsx";
import { Pending } from "../widgets/Pending.tsx";
import { Scroll } from "../widgets/Scroll.tsx";

type Exporter = Catalogue["exporters"][number];

const PREVIEW_CHARACTERS = 6000;

function textOf({ document, options, result }: Outcome, format: string, signal: AbortSignal) {
  return exportStrategy(document.text, result.strategy, { ...options, format, signal });
}

async function copyAndSay(text: string, what: string): Promise<void> {
  if (await copy(text)) confirm(`${what} copied.`);
  else say("The browser refused the clipboard. Select the text and copy it.");
}

async function save(outcome: Outcome, { name, extension }: Exporter): Promise<void> {
  const controller = new AbortController();
  try {
    const text = await track("Exporting", controller, (signal) => textOf(outcome, name, signal));
    download(`${/^\.(py|c|m?js)$/.test(extension) ? "controller" : "strategy"}${extension}`, text);
  } catch (error) {
    if (!controller.signal.aborted) say(asWinmpError(error).message);
  }
}

function Preview({ outcome, exporters }: { outcome: Outcome; exporters: Exporter[] }) {
  const [chosen, choose] = useState("python");
  const format = (exporters.find(({ name }) => name === chosen) ?? (exporters[0] as Exporter)).name;
  const answer = useAsync("Exporting", (signal) => textOf(outcome, format, signal), [
    outcome,
    format,
  ]);
  const text = answer.value;
  return (
    <>
      <div class="row bottom">
        <Choice
          label="Preview"
          value={format}
          options={exporters.map(({ name, title }) => [name, title])}
          onChange={choose}
        />
        <button type="button" disabled={!text} onClick={() => copyAndSay(text ?? "", "Text")}>
          Copy text
        </button>
      </div>
      {text === undefined ? (
        <Pending {...answer} />
      ) : (
        <Scroll>
          <pre class="code" data-testid="preview">
            {text.slice(0, PREVIEW_CHARACTERS)}
            {text.length > PREVIEW_CHARACTERS && "\n… The download has all of it."}
          </pre>
        </Scroll>
      )}
    </>
  );
}

export function Export({ outcome }: { outcome: Outcome }) {
  const { document, result } = outcome;
  const command = commandLine(outcome);
  const exporters = known.value.exporters.filter(
    ({ sliding }) => sliding || "moves" in result.strategy,
  );
  return (
    <>
      <h2>Downloads</h2>
      <div class="row">
        {exporters.map((exporter) => (
          <button key={exporter.name} type="button" onClick={() => save(outcome, exporter)}>
            {exporter.title} <span class="hint">{exporter.extension}</span>
          </button>
        ))}
        <button
          type="button"
          onClick={() => download("result.json", `${JSON.stringify(result)}\n`)}
        >
          Result <span class="hint">.json</span>
        </button>
        <button type="button" onClick={() => download("histograms.csv", histogramsCsv(result))}>
          Histograms <span class="hint">.csv</span>
        </button>
      </div>
      <p class="hint">
        A controller is one file with no dependencies, which begins with how to call it. Every
        picture has its own SVG button.
      </p>
      {exporters.length > 0 && <Preview outcome={outcome} exporters={exporters} />}
      <h2>The same search on the command line</h2>
      <pre class="code" data-testid="command">
        {command}
      </pre>
      <div class="row">
        <button type="button" onClick={() => copyAndSay(command, "Command")}>
          Copy command
        </button>
        <button type="button" onClick={() => download(fileOf(outcome), document.text)}>
          Download {fileOf(outcome)}
        </button>
      </div>
    </>
  );
}

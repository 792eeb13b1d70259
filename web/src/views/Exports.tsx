// Downloads, and the command line that gives the same result.
import { exportStrategy, type Result } from "winmp";
import { download } from "../download.ts";
import { copy } from "../state/actions.ts";
import { asWinmpError, notice } from "../state/input.ts";
import type { Outcome } from "../state/search.ts";
import { isJson, overridesOf } from "../state/settings.ts";
import type { Document } from "../storage/document.ts";

const FORMATS = [
  { format: "dot", label: "Strategy (DOT)", file: "strategy.dot" },
  { format: "csv", label: "Strategy (CSV)", file: "strategy.csv" },
  { format: "prism", label: "Induced chain (PRISM)", file: "chain.pm" },
  { format: "drn", label: "Induced chain (DRN)", file: "chain.drn" },
];

function fileOf({ text }: Document): string {
  if (isJson(text)) return "model.json";
  return /^@type/m.test(text) ? "model.drn" : "model.prism";
}

function shellWord(word: string): string {
  return /^[\w.,=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

function commandLine(document: Document): string {
  const { constants = {}, ...settings } = overridesOf(document);
  const flags = Object.entries(settings).flatMap(([name, value]) => [
    `--${name.replace("_", "-")}`,
    String(value),
  ]);
  const given = Object.entries(constants).map(([name, value]) => `${name}=${value}`);
  if (given.length > 0) flags.push("--const", given.join(","));
  return ["winmp", "solve", fileOf(document), ...flags].map(shellWord).join(" ");
}

/** A leading apostrophe keeps spreadsheets from taking a name for a formula. */
function csvText(text: string): string {
  return `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

function histogramsCsv({ histograms }: Result): string {
  const series = [...Object.entries(histograms.payoffs), ["Eval", histograms.eval] as const];
  const rows = series.flatMap(([name, bins]) =>
    bins.map(([value, p]) => `${csvText(name)},${value},${p}\n`),
  );
  return `quantity,value,probability\n${rows.join("")}`;
}

export function Exports({ outcome: { document, result } }: { outcome: Outcome }) {
  const command = commandLine(document);
  const save = async (format: string, file: string) => {
    try {
      download(
        file,
        await exportStrategy(document.text, result, { ...overridesOf(document), format }),
      );
    } catch (error) {
      notice.value = asWinmpError(error).message;
    }
  };
  const copyCommand = async () => {
    notice.value = (await copy(command))
      ? "Command copied."
      : "The browser refused the clipboard. Select the command and copy it.";
  };
  return (
    <>
      <h2>Downloads</h2>
      <div class="row">
        <button
          type="button"
          onClick={() => download("result.json", `${JSON.stringify(result)}\n`)}
        >
          Result (JSON)
        </button>
        <button type="button" onClick={() => download("histograms.csv", histogramsCsv(result))}>
          Histograms (CSV)
        </button>
        {FORMATS.map(({ format, label, file }) => (
          <button key={format} type="button" onClick={() => save(format, file)}>
            {label}
          </button>
        ))}
      </div>
      <p class="hint">
        The induced chain carries the rewards, for checking other properties in PRISM or Storm.
        Every picture has its own SVG button.
      </p>
      <h2>The same search on the command line</h2>
      <pre class="code">{command}</pre>
      <div class="row">
        <button type="button" onClick={copyCommand}>
          Copy command
        </button>
        <button type="button" onClick={() => download(fileOf(document), document.text)}>
          Download {fileOf(document)}
        </button>
      </div>
    </>
  );
}

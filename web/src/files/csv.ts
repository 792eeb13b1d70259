// A result's histograms as CSV.
import type { AnyResult } from "winmp";

/** A leading apostrophe keeps spreadsheets from taking a name for a formula. */
function csvText(text: string): string {
  return `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
}

export function histogramsCsv({ histograms }: AnyResult): string {
  const series = [...Object.entries(histograms.payoffs), ["Eval", histograms.eval] as const];
  const rows = series.flatMap(([name, bins]) =>
    bins.map(([value, p]) => `${csvText(name)},${value},${p}\n`),
  );
  return `quantity,value,probability\n${rows.join("")}`;
}

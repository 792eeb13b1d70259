// The command line that repeats a search.
import { known, type Question } from "../state/input.ts";

export function fileOf({ model }: Question): string {
  const reader = known.value.readers.find(({ name }) => name === model.format);
  return `model${reader?.extensions[0] ?? ".txt"}`;
}

function shellWord(word: string): string {
  return /^[\w.,=-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function commandLine(question: Question): string {
  const { constants = {}, ...settings } = question.options;
  const flags = Object.entries(settings).flatMap(([name, value]) => {
    const flag = `--${name.replace("_", "-")}`;
    if (typeof value === "boolean") return value ? [flag] : [];
    return [value].flat().flatMap((each) => [flag, String(each)]);
  });
  const given = Object.entries(constants).map(([name, value]) => `${name}=${value}`);
  if (given.length > 0) flags.push("--const", given.join(","));
  return ["winmp", "solve", fileOf(question), ...flags].map(shellWord).join(" ");
}

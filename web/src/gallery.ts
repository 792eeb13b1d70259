// The examples that the page offers: every JSON file in examples/.

export interface Example {
  file: string;
  name: string;
  text: string;
  /** The Eval of a strategy that is worth seeing beside this example's own. */
  rival: string | undefined;
}

const FIRST = ["cash-flow", "server", "battery", "patrol", "two-states"];
const RIVALS: Record<string, string> = {
  "cash-flow": "-cash",
  battery: "grid",
  server: "energy + backlog",
};

const texts = import.meta.glob<string>("../../examples/*.json", {
  query: "?raw",
  import: "default",
  eager: true,
});

function rank({ file }: Example): number {
  return FIRST.includes(file) ? FIRST.indexOf(file) : FIRST.length;
}

export const EXAMPLES: Example[] = Object.entries(texts)
  .map(([path, text]) => {
    const file = path.replace(/^.*\/|\.json$/g, "");
    return { file, name: JSON.parse(text).name ?? file, text, rival: RIVALS[file] };
  })
  .sort((a, b) => rank(a) - rank(b));

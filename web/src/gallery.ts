// The examples that the page offers: the models in examples/.
import { type Document, documentOf, type Settings } from "./storage/document.ts";

/** What the page adds to an example's file. */
interface Extras {
  /** The Eval of a strategy, free of requirements, that is worth seeing beside this example's own. */
  rival?: string;
  // A PRISM file has no place for these.
  name?: string;
  description?: string;
  settings?: Settings;
}

export interface Example extends Omit<Extras, "settings"> {
  file: string;
  document: Document;
}

/** These come first, in this order. */
const STORIES: Record<string, Extras> = {
  radio: { rival: "-bits" },
  "firm-task": { rival: "energy" },
  budget: { rival: "-orders" },
  "cash-flow": { rival: "-cash" },
  server: { rival: "energy + backlog" },
  battery: { rival: "grid" },
  patrol: {},
  pumps: {
    name: "Pumps (PRISM)",
    description:
      "Mending each pump as soon as it breaks gives the most water on average, but the crew can " +
      "manage only one repair in any four steps. Reward structures are the payoffs.",
    settings: { window: 4, memory: 4, eval: "-water", require: ["always(total(repairs) <= 1)"] },
    rival: "-water",
  },
  "two-states": {},
};

const texts = import.meta.glob<string>("../../examples/*.{json,prism}", {
  query: "?raw",
  import: "default",
  eager: true,
});

function rank({ file }: Example): number {
  const order = Object.keys(STORIES);
  return order.includes(file) ? order.indexOf(file) : order.length;
}

export const EXAMPLES: Example[] = Object.entries(texts)
  .map(([path, text]) => {
    const file = path.replace(/^.*\/|\.\w+$/g, "");
    const { settings = {}, name = JSON.parse(text).name, ...rest } = STORIES[file] ?? {};
    return { file, name, ...rest, document: { ...documentOf(text), settings } };
  })
  .sort((a, b) => rank(a) - rank(b) || a.file.localeCompare(b.file, "en", { numeric: true }));

export function exampleOf({ text }: Document): Example | undefined {
  return EXAMPLES.find(({ document }) => document.text === text);
}

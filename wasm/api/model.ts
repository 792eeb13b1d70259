// What the core says about a model, and about the formats that it knows.

import type { Method, Settings } from "./input.js";

/** Lines and columns count from 1, columns and lengths in UTF-16 code units. */
export interface Location {
  line: number;
  column: number;
  length: number;
}

export interface Diagnostic {
  /** What is wrong and how to mend it, without the place. */
  message: string;
  /** Null unless the fault has a place in the text that was being read. */
  location: Location | null;
}

export interface DecodedText {
  /** With "\n" line ends and no byte-order mark. */
  text: string;
  /** Not empty if the encoding had to be guessed. */
  warnings: Diagnostic[];
}

/** A variable of the states, as in PRISM. A truth value is 0 or 1. */
export interface Variable {
  name: string;
  type: "int" | "bool";
  low: number;
  high: number;
}

export interface Constant {
  name: string;
  type: "number" | "int" | "bool";
  value: number;
  /** As it is in force, such as "1 - loss". */
  text: string;
  /** As the model has it; null where PRISM text leaves it open. */
  own_text: string | null;
  /** Whether `own_text` refers to d or to other constants. */
  derived: boolean;
  location: Location | null;
}

export interface Graph {
  vertices: {
    id: string;
    kind: "controlled" | "chance" | "actions";
    position: [number, number] | null;
    /** In the order of the model's `variables`. */
    values?: number[];
    /**
     * `pay` includes the vertex's own. `next` lists [index into `vertices`, probability], and as a
     * third item the step's whole payoffs where the outcome pays.
     */
    choices: { action: string | null; pay: number[]; next: [number, number, number[]?][] }[];
  }[];
  initial: number | null;
}

export interface Check {
  vertices: number;
  choices: number;
  transitions: number;
  payoffs: string[];
  /** The name of one of the catalogue's readers. */
  format: string;
  name: string;
  description: string;
  warnings: Diagnostic[];
  constants: Constant[];
  requirements: { text: string; kind: "always" | "average" }[];
  /** Empty unless every vertex has them. */
  variables: Variable[];
  /** The settings in force. `window` and `eval` are absent while nothing supplies them. */
  settings: Required<
    Pick<Settings, "memory" | "method" | "steps" | "restarts" | "seed" | "time_limit" | "require">
  > &
    Pick<Settings, "window" | "eval">;
  /** A sensible start for a model that lacks them. */
  suggested: { window: number; eval: string };
  /** Null for a model of more than 5,000 transitions. */
  graph: Graph | null;
}

export interface Catalogue {
  /** Extensions begin with their dot. */
  readers: { name: string; title: string; extensions: string[] }[];
  /** `sliding` says whether the format can hold a sliding controller. */
  exporters: {
    name: string;
    title: string;
    extension: string;
    media_type: string;
    sliding: boolean;
  }[];
  methods: { name: Method; meaning: string }[];
}

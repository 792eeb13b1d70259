// The data that the JavaScript API takes and returns. Keys are spelt as in the JSON formats.

/** Text, or the bytes of a file in any encoding that the command line reads. */
export type Source = string | Uint8Array;

export interface ModelFile {
  source: Source;
  /** The file's name, for messages and for finding its companions in `files`. */
  name?: string;
  /** Files that belong with it, by name, such as the `.lab` and `.srew` beside a `.tra`. */
  files?: Record<string, Source>;
}

export type Model = Source | ModelFile;

export type Method = "auto" | "gradient" | "paper" | "exact";

/** What is set here overrides the model's own. */
export interface Settings {
  memory?: number;
  window?: number;
  eval?: string;
  /** Rounds every payoff to a multiple of this. */
  round?: number | string;
  /** Numbers or expressions, for a JSON model's constants or a PRISM model's. */
  constants?: Record<string, number | boolean | string>;
  method?: Method;
  steps?: number;
  restarts?: number;
  seed?: number;
  /** In seconds; 0 is no limit. */
  time_limit?: number;
  /** The number of workers; 0 is one for each core. The result does not depend on it. */
  threads?: number;
}

export interface CallOptions extends Settings {
  /** Rejects the call with the signal's reason. For `solve`, see there. */
  signal?: AbortSignal;
}

export interface SolveOptions extends CallOptions {
  onProgress?: (progress: Progress) => void;
}

export interface Progress {
  phase: string;
  /** An estimate, from 0 to 1. It never falls. */
  fraction: number;
  steps: number;
  best_value: number | null;
  lower_bound: number | null;
}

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

/** Bad input, input past a stated limit, or a worker that failed. */
export type ErrorKind = "input" | "limit" | "internal";

export interface DecodedText {
  /** With "\n" line ends and no byte-order mark. */
  text: string;
  /** Not empty if the encoding had to be guessed. */
  warnings: Diagnostic[];
}

export interface Graph {
  vertices: {
    id: string;
    kind: "controlled" | "chance" | "actions";
    position: [number, number] | null;
    /** `pay` includes the vertex's own. `next` lists [index into `vertices`, probability]. */
    choices: { action: string | null; pay: number[]; next: [number, number][] }[];
  }[];
  initial: number | null;
}

export interface Check {
  vertices: number;
  choices: number;
  transitions: number;
  payoffs: string[];
  format: "json" | "prism" | "drn" | "explicit";
  name: string;
  description: string;
  warnings: Diagnostic[];
  /** The settings in force. `window` and `eval` are absent while nothing supplies them. */
  settings: Required<
    Pick<Settings, "memory" | "method" | "steps" | "restarts" | "seed" | "time_limit">
  > &
    Pick<Settings, "window" | "eval">;
  /** Null for a model of more than 5,000 transitions. */
  graph: Graph | null;
}

/** A vertex's id and a memory state. */
export type Pair = [string, number];

export interface Move {
  from: Pair;
  to: Pair;
  action?: string;
  p: number;
}

export interface Strategy {
  start?: Pair;
  moves: Move[];
}

/** [value, probability], by ascending value. */
export type Histogram = [number, number][];

/** The result format, version 1, as the command line writes it. */
export interface Result {
  version: 1;
  value: number;
  lower_bound: number | null;
  optimal: boolean;
  window: number;
  memory: number;
  method?: string;
  seed?: number;
  stop_reason?: string;
  mean_payoff: Record<string, number>;
  global_value: number | null;
  /** `sampled` says that some of them are estimates. */
  histograms: { payoffs: Record<string, Histogram>; eval: Histogram; sampled?: boolean };
  strategy: Required<Strategy>;
}

/** A result, its strategy alone, or the JSON text of either. */
export type StrategyInput = Result | Strategy | Source;

export interface PairFrequency {
  pair: Pair;
  /** The long-run share of steps that start there; 0 for a transient pair. */
  frequency: number;
}

export interface JointOptions extends CallOptions {
  /** The names of two payoffs. */
  x: string;
  y: string;
}

export interface Joint {
  /** [mean of x, mean of y, probability] */
  bins: [number, number, number][];
  /** Whether windows were sampled because the exact distribution is too large. */
  sampled: boolean;
  /**
   * Eval on an even grid of possible means around the bins, with other payoffs at their long-run means:
   * `values[j][i]` is at `(x[i], y[j])`, and null where Eval is not finite.
   */
  landscape: { x: number[]; y: number[]; values: (number | null)[][] };
}

export interface SimulateOptions extends CallOptions {
  /** The number of steps of the run, at most 100,000. */
  length: number;
}

export interface SimulatedStep {
  from: Pair;
  to: Pair;
  action: string | null;
  /** In the order of the model's payoffs, as `means` is. */
  pay: number[];
  /** Of the last d steps; null, as `eval` is, until there are d. */
  means: number[] | null;
  eval: number | null;
}

export interface ExportOptions extends CallOptions {
  /** "dot", "csv", "prism" or "drn", as for `winmp export`. */
  format: string;
}

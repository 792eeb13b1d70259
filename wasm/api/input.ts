// What every call takes: a model, and settings. Keys are spelt as in the JSON formats.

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

export type Method = "auto" | "gradient" | "paper" | "exact" | "sliding";

/** What is set here overrides the model's own. */
export interface Settings {
  memory?: number;
  window?: number;
  eval?: string;
  /** Such as "always(total(air) <= 6)". They replace the model's own, and [] removes those. */
  require?: string[];
  /** The id of the vertex where runs start. */
  initial?: string;
  /** Rescales distributions that do not sum to 1, with a warning. */
  normalise?: boolean;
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
  /** Called about ten times a second while a large model is built, with its vertices so far. */
  onLoading?: (loaded: { vertices: number }) => void;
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

// Strategies and results, as the command line writes them.

import type { Source } from "./input.js";
import type { Diagnostic } from "./model.js";

/** A vertex's id and a memory state. */
export type Pair = [string, number];

export interface Move {
  from: Pair;
  to: Pair;
  action?: string;
  /** The step's payoffs, where two outcomes of the choice lead to the same vertex. */
  pay?: number[];
  p: number;
}

export interface Strategy {
  start?: Pair;
  moves: Move[];
}

/** A controller that scores its choices from the last d - 1 steps. Its tables can be megabytes. */
export interface SlidingStrategy {
  kind: "sliding";
  /** A vertex's id. */
  start: string;
  parts: unknown[];
}

/** By vertex: an action or a successor, or the probability of each. */
export type PlainPolicy = Record<string, string | Record<string, number>>;

/** [value, probability], by ascending value. */
export type Histogram = [number, number][];

export interface PairFrequency {
  pair: Pair;
  /** The long-run share of steps that start there; 0 for a transient pair. */
  frequency: number;
}

export interface RequirementCheck {
  text: string;
  kind: "always" | "average";
  /** The share of windows that break an `always`, or the average. */
  measured: number;
  /** Where `measured` is an estimate, the half-width of its 99 % confidence interval. */
  error?: number;
  met: boolean;
  /** Whether an `always` also holds on the way from the start. */
  from_start?: boolean;
  /** An average must be at most this, or with `at_least` at least this. */
  limit?: number;
  at_least?: boolean;
}

export interface WorstWindow {
  eval: number | null;
  /** The long-run share of windows with that Eval. */
  probability: number;
  /** Whether it is only the worst one that a simulation saw. */
  sampled: boolean;
  steps: { from: string; action: string | null; to: string; pay: number[] }[];
}

/** What would narrow the gap, or meet the requirements. */
export interface Advice {
  kind: "more_memory" | "sliding";
  /** The K that reaches `optimum`, or that meets the requirements. */
  memory?: number;
  optimum?: number;
  text: string;
}

export interface Result<Kind = Required<Strategy>> {
  /** 2 where the strategy is a sliding controller. */
  version: 1 | 2;
  value: number;
  /** Where `value` is an estimate, the half-width of its 99 % confidence interval. */
  value_error?: number;
  lower_bound: number | null;
  optimal: boolean;
  window: number;
  memory: number;
  eval?: string;
  require?: string[];
  constants?: Record<string, number>;
  initial?: string;
  normalise?: boolean;
  /** With it, `value`, `lower_bound` and `optimal` are those of the rounded model. */
  round?: number;
  /** With `round`: the strategy's value in the model as written, or null if out of reach. */
  true_value?: number | null;
  method?: string;
  seed?: number;
  stop_reason?: string;
  /** "impossible" is proved for every memory; "unknown" says that this strategy breaks one. */
  feasibility?: "met" | "impossible" | "unknown";
  requirements?: RequirementCheck[];
  /** If impossible: the places in `requirements` of those that cannot hold together. */
  conflict?: number[];
  advice?: Advice;
  /** What was left out, and where accuracy was out of reach. */
  notes?: string[];
  warnings?: Diagnostic[];
  worst_window?: WorstWindow;
  /** Vertices without a way out in which the strategy ends, with their long-run share. */
  deadlocks?: { vertices: string[]; share: number };
  mean_payoff: Record<string, number>;
  global_value: number | null;
  /** `sampled` says that some of them are estimates. They are empty if a stop left no time. */
  histograms: { payoffs: Record<string, Histogram>; eval: Histogram; sampled?: boolean };
  /** Absent for a sliding controller. */
  frequencies?: PairFrequency[];
  strategy: Kind;
}

/** A result whose strategy may be a sliding controller: `"moves" in result.strategy` tells. */
export type AnyResult = Result<Required<Strategy> | SlidingStrategy>;

/** A result, its strategy alone, a plain policy, or the text of one of these or of the CSV export. */
export type StrategyInput = AnyResult | Strategy | SlidingStrategy | PlainPolicy | Source;

// The options and answers of the calls that look into a strategy.

import type { CallOptions } from "./input.js";
import type { Pair } from "./result.js";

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
  /** The memory state of a sliding controller is always 0. */
  from: Pair;
  to: Pair;
  action: string | null;
  /** In the order of the model's payoffs, as `totals` and `means` are. */
  pay: number[];
  /** Over the last d steps, or over all so far. */
  totals: number[];
  /** Of the last d steps; null, as `eval` is, until there are d. */
  means: number[] | null;
  eval: number | null;
  /** For each requirement: 1 if this window breaks an `always` and else 0, or what is averaged. */
  requirements?: (number | null)[];
}

export interface WalkOptions extends CallOptions {
  /** For each step, the place in `options` of what happens. At most 10,000. */
  path: number[];
  /** Goes on at random, as `seed` decides, until there are this many steps. */
  length?: number;
}

export interface Walk {
  path: number[];
  steps: SimulatedStep[];
  at: Pair;
  /** What can happen next. `choice_p` is the strategy's part of the probability `p`. */
  options: { choice: string | null; choice_p: number; to: Pair; p: number; pay: number[] }[];
}

export interface ExportOptions extends CallOptions {
  /** The name of one of the catalogue's exporters, as for `winmp export`. */
  format: string;
}

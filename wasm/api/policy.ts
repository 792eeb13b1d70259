// A strategy as a person reads it: what to choose, with no chance multiplied in.

import type { CallOptions } from "./input.js";
import type { Variable } from "./model.js";
import type { Pair } from "./result.js";

export interface PolicyOptions extends CallOptions {
  /** Asks for a `SlidingPolicy` even if the strategy has moves. */
  by_total?: boolean;
  /** Whose total is shown, over how many steps. By default, what predicts the choice best. */
  payoff?: string;
  last?: number;
}

/** An action or a successor; null where only chance moves. */
export type Choices = { choice: string | null; p: number }[];

/** [memory state, probability] */
export type NextMemory = [number, number][];

export interface Rule {
  vertex: string;
  memory: number;
  /** In the order of `variables`. */
  values?: number[];
  /** The long-run share of steps; 0 for a transient pair. */
  frequency: number;
  /** Whether the vertex has more than one choice. */
  decides: boolean;
  choices: (Choices[number] & {
    /** Null if it depends on the outcome, which `after` then lists. */
    next_memory: NextMemory | null;
    after?: { to: string; pay?: number[]; next_memory: NextMemory }[];
  })[];
}

/** A test's `variable` is null for the memory state. */
export type Tree =
  | { choices: Choices; rules: number; frequency: number }
  | { variable: string | null; at_most: number; test: string; yes: Tree; no: Tree };

export interface MovesPolicy {
  kind: "moves";
  start: Pair;
  /** The number of memory states in use. */
  memory: number;
  variables: Variable[];
  /** The 20,000 most frequent of `rule_count`. */
  rules: Rule[];
  rule_count: number;
  /** Exactly the choices of the rules that decide. Null without variables, or past 2,000 leaves. */
  tree: Tree | null;
}

/** From a simulated run: the choice by vertex, and by the total of `payoff` in the last `steps`. */
export interface SlidingPolicy {
  kind: "sliding";
  start: string;
  variables: Variable[];
  payoff: string;
  steps: number;
  /** The share of decisions that the commonest choice of their cell predicts. */
  explained: number;
  rows: (Pick<Rule, "vertex" | "values" | "frequency" | "decides"> & {
    choices: Choices;
    cells: { total: number; frequency: number; choices: Choices }[];
  })[];
}

export type Policy = MovesPolicy | SlidingPolicy;

// The JavaScript API. Every call runs in workers, and rejects with a WinmpError for bad input.

import { WinmpError } from "./api/error.js";
import type { CallOptions, Model, ModelFile, SolveOptions, Source } from "./api/input.js";
import type { Catalogue, Check, DecodedText } from "./api/model.js";
import type { Policy, PolicyOptions } from "./api/policy.js";
import type {
  AnyResult,
  PairFrequency,
  PlainPolicy,
  Result,
  Strategy,
  StrategyInput,
} from "./api/result.js";
import type {
  ExportOptions,
  Joint,
  JointOptions,
  SimulatedStep,
  SimulateOptions,
  Walk,
  WalkOptions,
} from "./api/study.js";
import { abortable, withModel } from "./workers/pool.js";
import { search } from "./workers/search.js";

export type { ErrorKind, SettingPlace } from "./api/error.js";
export type * from "./api/input.js";
export type * from "./api/model.js";
export type * from "./api/policy.js";
export type * from "./api/result.js";
export type * from "./api/study.js";
export { WinmpError };

function isSource(input: unknown): input is Source {
  return typeof input === "string" || input instanceof Uint8Array;
}

function asFile(model: Model): ModelFile {
  if (isSource(model)) return { source: model };
  if (isSource(model?.source))
    return { source: model.source, name: model.name, files: model.files };
  throw new WinmpError({
    kind: "input",
    message: "A model is text, bytes or {source, name}. Pass an object through JSON.stringify.",
    location: null,
  });
}

async function call<Value>(
  name: string,
  model: Model,
  { signal, onLoading, ...settings }: CallOptions,
  input: StrategyInput = "",
  parameters: object = {},
): Promise<Value> {
  const strategy = isSource(input) ? input : JSON.stringify(input);
  return withModel(asFile(model), settings, { signal, onLoading }, (worker) =>
    abortable(worker, signal, () => worker.request({ type: "call", name, parameters, strategy })),
  );
}

/** The formats that the core reads and writes, and its methods. */
export function catalogue(): Promise<Catalogue> {
  return call("catalogue", "", {});
}

/** Validates a model and describes it. */
export function check(model: Model, options: CallOptions = {}): Promise<Check> {
  return call("check", model, options);
}

/** A file's text, from any encoding that the command line reads. It need not be a valid model. */
export function decode(model: Model, options: CallOptions = {}): Promise<DecodedText> {
  return call("decode", model, options);
}

/** A model of any format as the text of a JSON model. */
export function convert(model: Model, options: CallOptions = {}): Promise<string> {
  return call("convert", model, options);
}

/**
 * Synthesises a strategy. An abort resolves the call with the best strategy so far, or rejects it
 * if the search had not begun. Only the method "sliding" can give a strategy without moves. Where a
 * variable or the model may ask for that method, take the answer as an `AnyResult`.
 */
export function solve(
  model: Model,
  options: SolveOptions & { method: "sliding" },
): Promise<AnyResult>;
export function solve(model: Model, options?: SolveOptions): Promise<Result>;
export async function solve(model: Model, options: SolveOptions = {}): Promise<AnyResult> {
  const { signal, onLoading, onProgress: _, ...settings } = options;
  const file = asFile(model);
  return withModel(file, settings, { signal, onLoading }, (worker) =>
    search(worker, file, settings, options),
  );
}

/** The value and the histograms of a strategy. A result's own settings hold unless they are given. */
export function evaluate(
  model: Model,
  strategy: Result | Strategy | PlainPolicy | Source,
  options?: CallOptions,
): Promise<Result>;
export function evaluate(
  model: Model,
  strategy: StrategyInput,
  options?: CallOptions,
): Promise<AnyResult>;
export function evaluate(
  model: Model,
  strategy: StrategyInput,
  options: CallOptions = {},
): Promise<AnyResult> {
  return call("evaluate", model, options, strategy);
}

/** How often a strategy visits each of its (vertex, memory) pairs. */
export function frequencies(
  model: Model,
  strategy: StrategyInput,
  options: CallOptions = {},
): Promise<PairFrequency[]> {
  return call("frequencies", model, options, strategy);
}

/** The joint distribution of two payoffs' window means, and Eval around it. */
export function joint(
  model: Model,
  strategy: StrategyInput,
  { x, y, ...options }: JointOptions,
): Promise<Joint> {
  return call("joint", model, options, strategy, { x, y });
}

/** A random run from the strategy's start. It depends only on `seed`. */
export function simulate(
  model: Model,
  strategy: StrategyInput,
  { length, ...options }: SimulateOptions,
): Promise<SimulatedStep[]> {
  return call("simulate", model, options, strategy, { length });
}

/** A run whose outcomes the caller picks, with what can happen next. */
export function walk(
  model: Model,
  strategy: StrategyInput,
  { path, length, ...options }: WalkOptions,
): Promise<Walk> {
  return call("walk", model, options, strategy, { path, length });
}

/** What a strategy chooses, as rules and a tree, or by the total of a payoff in the last steps. */
export function policy(
  model: Model,
  strategy: StrategyInput,
  { by_total, payoff, last, ...options }: PolicyOptions = {},
): Promise<Policy> {
  return call("policy", model, options, strategy, { by_total, payoff, steps: last });
}

/** A strategy as the text of another format. */
export function exportStrategy(
  model: Model,
  strategy: StrategyInput,
  { format, ...options }: ExportOptions,
): Promise<string> {
  return call("export", model, options, strategy, { format });
}

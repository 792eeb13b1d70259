// The JavaScript API. Every call runs in workers, and rejects with a WinmpError for bad input.

import { WinmpError } from "./api/error.js";
import type * as T from "./api/types.js";
import { abortable, withModel } from "./workers/pool.js";
import { search } from "./workers/search.js";

export type * from "./api/types.js";
export { WinmpError };

function isSource(input: unknown): input is T.Source {
  return typeof input === "string" || input instanceof Uint8Array;
}

function asFile(model: T.Model): T.ModelFile {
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
  model: T.Model,
  { signal, ...settings }: T.CallOptions,
  input: T.StrategyInput = "",
  parameters: object = {},
): Promise<Value> {
  const strategy = isSource(input) ? input : JSON.stringify(input);
  return withModel(asFile(model), settings, signal, (worker) =>
    abortable(worker, signal, () => worker.request({ type: "call", name, parameters, strategy })),
  );
}

/** Validates a model and describes it. */
export function check(model: T.Model, options: T.CallOptions = {}): Promise<T.Check> {
  return call("check", model, options);
}

/** A file's text, from any encoding that the command line reads. It need not be a valid model. */
export function decode(model: T.Model, options: T.CallOptions = {}): Promise<T.DecodedText> {
  return call("decode", model, options);
}

/** A model of any format as the text of a JSON model. */
export function convert(model: T.Model, options: T.CallOptions = {}): Promise<string> {
  return call("convert", model, options);
}

/**
 * Synthesises a strategy. An abort resolves the call with the best strategy so far, or rejects it
 * if the search had not begun.
 */
export async function solve(model: T.Model, options: T.SolveOptions = {}): Promise<T.Result> {
  const { signal, onProgress: _, ...settings } = options;
  const file = asFile(model);
  return withModel(file, settings, signal, (worker) => search(worker, file, settings, options));
}

/** The value and the histograms of a strategy. A result's own window holds unless one is given. */
export function evaluate(
  model: T.Model,
  strategy: T.StrategyInput,
  options: T.CallOptions = {},
): Promise<T.Result> {
  return call("evaluate", model, options, strategy);
}

/** How often a strategy visits each of its (vertex, memory) pairs. */
export function frequencies(
  model: T.Model,
  strategy: T.StrategyInput,
  options: T.CallOptions = {},
): Promise<T.PairFrequency[]> {
  return call("frequencies", model, options, strategy);
}

/** The joint distribution of two payoffs' window means, and Eval around it. */
export function joint(
  model: T.Model,
  strategy: T.StrategyInput,
  { x, y, ...options }: T.JointOptions,
): Promise<T.Joint> {
  return call("joint", model, options, strategy, { x, y });
}

/** A random run from the strategy's start. It depends only on `seed`. */
export function simulate(
  model: T.Model,
  strategy: T.StrategyInput,
  { length, ...options }: T.SimulateOptions,
): Promise<T.SimulatedStep[]> {
  return call("simulate", model, options, strategy, { length });
}

/** A strategy as the text of another format. */
export function exportStrategy(
  model: T.Model,
  strategy: T.StrategyInput,
  { format, ...options }: T.ExportOptions,
): Promise<string> {
  return call("export", model, options, strategy, { format });
}

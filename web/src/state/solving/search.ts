// The search in progress, and the result on show.
import { batch, computed, signal } from "@preact/signals";
import { type AnyResult, evaluate, type Progress, solve } from "winmp";
import { markUnfinished } from "../../storage/unfinished.ts";
import { type Report, track } from "../activity.ts";
import { asWinmpError, current, failure, identity, type Question, validate } from "../input.ts";
import { identityOf } from "../settings.ts";

export interface Found {
  result: AnyResult;
  /** How it came about, in a sentence. */
  origin: string;
  /** A link's lower bound, until it has been computed here. */
  claimedBound?: number;
}

/** A result with the question that it answers, which the user may since have changed. */
export type Outcome = Question & Found;

export const outcome = signal<Outcome | undefined>(undefined);
export const stale = computed(
  () => outcome.value !== undefined && identityOf(outcome.value.document) !== identity.value,
);
export const running = signal(false);
export const trace = signal<(Progress & { seconds: number })[]>([]);

const LONGEST_TRACE = 400;
/** Transitions × K² × d, up to which a search starts by itself. */
const SMALL_WORK = 200_000;

let job: { controller: AbortController; input: string } | undefined;

export function isSmall({ model: { transitions, settings }, start }: Question): boolean {
  return transitions * settings.memory ** 2 * (settings.window ?? start.window ?? 1) <= SMALL_WORK;
}

/** Ends the search and discards what it found. */
export function abandon(): void {
  if (job) markUnfinished(job.input, false);
  job?.controller.abort();
  job = undefined;
  running.value = false;
}

type Producer = (question: Question, signal: AbortSignal, report: Report) => Promise<Found>;

/** A quiet job leaves the result on show until it has a new one. */
async function produce(label: string, producer: Producer, quiet = false): Promise<void> {
  abandon();
  const document = current.value;
  const mine = { controller: new AbortController(), input: identity.value };
  job = mine;
  markUnfinished(mine.input, true);
  batch(() => {
    running.value = !quiet;
    trace.value = [];
  });
  try {
    const question = await validate();
    if (!question || job !== mine) return;
    failure.value = undefined;
    const found = await track(label, mine.controller, (signal, report) =>
      producer(question, signal, report),
    );
    if (job === mine) outcome.value = { ...question, ...found };
  } catch (error) {
    const stopped = error === mine.controller.signal.reason;
    if (job === mine && !stopped && document === current.value)
      failure.value = { document, error: asWinmpError(error) };
  } finally {
    if (job === mine) abandon();
  }
}

export function run(): Promise<void> {
  return produce("Searching", async ({ document, options }, signal, report) => {
    const began = performance.now();
    const elapsed = () => (performance.now() - began) / 1000;
    const onProgress = (progress: Progress) => {
      if (signal.aborted) return;
      report({ fraction: progress.fraction, shown: true });
      const kept =
        trace.value.length < LONGEST_TRACE
          ? trace.value
          : trace.value.filter((_, i) => i % 2 === 0);
      trace.value = [...kept, { ...progress, seconds: elapsed() }];
    };
    const result = await solve(document.text, { ...options, signal, onProgress });
    const { value, lower_bound, stop_reason } = result;
    onProgress({ phase: "done", fraction: 1, steps: 0, best_value: value, lower_bound });
    const time = `${elapsed().toFixed(2)} s`;
    const early = stop_reason === "cancelled" || stop_reason === "time_limit";
    return {
      result,
      origin: early
        ? `Stopped after ${time}; this is the best strategy so far.`
        : `Found in ${time}.`,
    };
  });
}

/** Shows a link's strategy. Neither its value nor its bound is taken on trust. */
export async function adopt(strategy: unknown, claimedBound: number | undefined): Promise<void> {
  const origin = "The strategy came with the link; its value was computed here.";
  await produce("Evaluating", async ({ document, options }, signal) => {
    const result = await evaluate(document.text, JSON.stringify(strategy), { ...options, signal });
    return { result, origin, claimedBound };
  });
  const linked = outcome.value;
  if (job || linked?.origin !== origin || stale.value) return;
  if (claimedBound === undefined || !isSmall(linked)) return;
  const prove: Producer = async ({ document, options }, signal, report) => {
    const onProgress = ({ fraction }: Progress) => report({ fraction });
    const own = await solve(document.text, { ...options, signal, onProgress });
    signal.throwIfAborted();
    // The search depends on the seed alone, so it usually finds the link's strategy again.
    const same = JSON.stringify(own.strategy) === JSON.stringify(linked.result.strategy);
    return { result: same ? own : { ...linked.result, lower_bound: own.lower_bound }, origin };
  };
  await produce("Checking the bound", prove, true);
}

/** Shows what this page found earlier for the same document. */
export function show(found: Found): Promise<void> {
  return produce("Opening", async () => found);
}

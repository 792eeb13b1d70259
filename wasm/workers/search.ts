// One search on the pool. A coordinator worker holds the Search and never computes for long, so it
// can give the best strategy so far at any time. The main thread only carries messages.

import { platform } from "#platform";
import type { ModelFile, Settings, SolveOptions } from "../api/input.js";
import type { AnyResult } from "../api/result.js";
import { abortable, PoolWorker } from "./pool.js";
import type { Advance, Message } from "./protocol.js";

// Each worker holds its own copy of the model and of the core.
const MOST_WORKERS = 16;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;
const PROGRESS_INTERVAL_MS = 50;

/** The workers that run tasks. They are started only when there is a task for them. */
class Crew {
  readonly #all: PoolWorker[] = [];
  readonly #free: PoolWorker[] = [];
  #replies: Message[] = [];
  #failure?: { cause: unknown };
  #wake = () => {};

  constructor(
    readonly model: ModelFile,
    readonly settings: Settings,
  ) {}

  get busy(): number {
    return this.#all.length - this.#free.length;
  }

  start(task: Message): void {
    this.#run(task).catch((cause) => {
      this.#failure ??= { cause };
      this.#wake();
    });
  }

  /** Waits for replies. A failed task's error is thrown here. */
  async replies(stop: AbortSignal): Promise<Message[]> {
    stop.onabort = () => this.#wake();
    if (this.#replies.length === 0 && !this.#failure && !stop.aborted) {
      await new Promise<void>((resolve) => {
        this.#wake = resolve;
      });
    }
    if (this.#failure) throw this.#failure.cause;
    return this.#replies.splice(0);
  }

  async dismiss(): Promise<void> {
    await Promise.all(this.#all.map((worker) => worker.release()));
  }

  async #run(task: Message): Promise<void> {
    let worker = this.#free.pop();
    if (!worker) {
      worker = PoolWorker.acquire();
      this.#all.push(worker);
      await worker.open(this.model, this.settings);
    }
    const receive = (reply: Message) => {
      this.#replies.push(reply);
      this.#wake();
    };
    const reply = await worker.request<Message>({ type: "run", task }, receive);
    this.#free.push(worker);
    receive(reply);
  }
}

export async function search(
  coordinator: PoolWorker,
  model: ModelFile,
  settings: Settings,
  { signal, onProgress }: SolveOptions,
): Promise<AnyResult> {
  const budget = await abortable(coordinator, signal, () =>
    coordinator.request<{ threads: number; time_limit: number }>({ type: "call", name: "start" }),
  );
  const size = Math.min(budget.threads || platform.cores(), MOST_WORKERS);
  const crew = new Crew(model, settings);
  const stop = new AbortController();
  const cancel = () => stop.abort("cancelled");
  // A task may be silent for minutes, and the coordinator's death must not wait for it.
  const causes = [signal, coordinator.ended];
  for (const cause of causes) cause?.addEventListener("abort", cancel);
  const limit = Math.min(budget.time_limit * 1000, LONGEST_TIMEOUT_MS);
  const timer = limit > 0 ? setTimeout(() => stop.abort("time_limit"), limit) : undefined;

  try {
    let replies: Message[] = [];
    let reportedAt = -Infinity;
    for (;;) {
      const stopped = stop.signal.aborted;
      const wanted = stopped ? 0 : size - crew.busy;
      const step = await coordinator.request<Advance>({ type: "advance", replies, wanted });
      const last = step.done || stopped;
      if (last || performance.now() - reportedAt >= PROGRESS_INTERVAL_MS) {
        reportedAt = performance.now();
        onProgress?.(step.progress);
      }
      if (last) break;
      for (const task of step.tasks) crew.start(task);
      replies = await crew.replies(stop.signal);
    }
  } finally {
    clearTimeout(timer);
    for (const cause of causes) cause?.removeEventListener("abort", cancel);
    await crew.dismiss();
  }
  const parameters = { timed_out: stop.signal.reason === "time_limit" };
  return coordinator.request({ type: "call", name: "finish", parameters });
}

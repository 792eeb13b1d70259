// The workers, seen from the main thread. Each is lent to one call at a time and then used again.

import { platform } from "#platform";
import { WinmpError } from "../api/error.js";
import type { CallOptions, ModelFile, Settings } from "../api/input.js";
import type { Message, Request, Response, Thread } from "./protocol.js";

// WebAssembly memory never shrinks, so only a new worker gives it back.
const LARGEST_IDLE_HEAP = 128 * 2 ** 20;

const idle = new Set<PoolWorker>();
let compiled: Promise<WebAssembly.Module> | undefined;

function internalError(message: string): WinmpError {
  return new WinmpError({ kind: "internal", message, location: null });
}

function compileCore(): Promise<WebAssembly.Module> {
  compiled ??= platform
    .readCore()
    .then((bytes) => WebAssembly.compile(bytes))
    .catch((cause) => {
      compiled = undefined;
      throw internalError(
        `The solver could not be loaded (${cause}). It needs WebAssembly with SIMD and exceptions.`,
      );
    });
  return compiled;
}

interface Pending {
  resolve(value: unknown): void;
  reject(reason: unknown): void;
  onInterim?: (reply: Message) => void;
}

export class PoolWorker {
  readonly #thread: Thread = platform.spawn({
    message: (response) => this.#receive(response),
    death: (cause) =>
      this.terminate(
        internalError(`A worker stopped (${cause}). Try again, or try a smaller model.`),
      ),
  });
  readonly #end = new AbortController();
  /** Aborted when the worker dies or is terminated. */
  readonly ended = this.#end.signal;
  onLoading: CallOptions["onLoading"];
  #pending?: Pending;
  #opened = false;

  static acquire(): PoolWorker {
    const [worker = new PoolWorker()] = idle;
    idle.delete(worker);
    worker.#thread.keepAlive(true);
    return worker;
  }

  async open(model: ModelFile, settings: Settings): Promise<void> {
    const request = this.request<void>({
      type: "open",
      core: await compileCore(),
      model,
      settings,
    });
    this.#opened = true;
    return request;
  }

  request<T>(request: Request, onInterim?: (reply: Message) => void): Promise<T> {
    if (this.ended.aborted) return Promise.reject(this.ended.reason);
    return new Promise((resolve, reject) => {
      this.#pending = { resolve: resolve as Pending["resolve"], reject, onInterim };
      this.#thread.post(request);
    });
  }

  /** Ends the loan. A worker cannot be interrupted, so one that is still busy is terminated. */
  async release(): Promise<void> {
    this.onLoading = undefined;
    if (this.#pending || !this.#opened) return this.terminate();
    this.#opened = false;
    const heap = await this.request<number>({ type: "close" }).catch(() => Infinity);
    if (heap > LARGEST_IDLE_HEAP || idle.size > platform.cores()) return this.terminate();
    this.#thread.keepAlive(false);
    idle.add(this);
  }

  /** The current request, and any later one, is rejected with `reason`. */
  terminate(reason?: unknown): void {
    if (this.ended.aborted) return;
    this.#end.abort(reason);
    idle.delete(this);
    this.#thread.terminate();
    this.#pending?.reject(reason);
  }

  #receive(response: Response): void {
    const pending = this.#pending;
    if ("loaded" in response) {
      this.onLoading?.(response.loaded);
      return;
    }
    if ("interim" in response) {
      pending?.onInterim?.(response.interim);
      return;
    }
    this.#pending = undefined;
    if ("value" in response) {
      pending?.resolve(response.value);
      return;
    }
    const error = new WinmpError(response.error);
    if (error.kind === "internal") this.terminate(error);
    pending?.reject(error);
  }
}

/** Runs `work`, during which an abort terminates the worker. */
export async function abortable<T>(
  worker: PoolWorker,
  signal: AbortSignal | undefined,
  work: () => Promise<T>,
): Promise<T> {
  const abort = () => worker.terminate(signal?.reason);
  signal?.addEventListener("abort", abort);
  try {
    return await work();
  } finally {
    signal?.removeEventListener("abort", abort);
  }
}

/** Lends `use` a worker that has read the model. */
export async function withModel<T>(
  model: ModelFile,
  settings: Settings,
  { signal, onLoading }: CallOptions,
  use: (worker: PoolWorker) => Promise<T>,
): Promise<T> {
  signal?.throwIfAborted();
  const worker = PoolWorker.acquire();
  worker.onLoading = onLoading;
  try {
    await abortable(worker, signal, () => worker.open(model, settings));
    return await use(worker);
  } finally {
    await worker.release();
  }
}

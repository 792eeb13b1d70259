// What the main thread and a worker say to each other. A worker answers one request at a time.

import type { Failure } from "../api/error.js";
import type { ModelFile, Progress, Settings, Source } from "../api/input.js";

/** A task of the search or its reply, which only the core can read. */
export type Message = Uint8Array;

export type Request =
  | { type: "open"; core: WebAssembly.Module; model: ModelFile; settings: Settings }
  | { type: "call"; name: string; parameters?: object; strategy?: Source }
  | { type: "advance"; replies: Message[]; wanted: number }
  | { type: "run"; task: Message }
  | { type: "close" };

/** The answer to "advance": at most the wanted number of new tasks. */
export interface Advance {
  tasks: Message[];
  done: boolean;
  progress: Progress;
}

export type Response =
  { interim: Message } | { loaded: { vertices: number } } | { value: unknown } | { error: Failure };

/** A worker, as the main thread sees it in browsers and in Node. */
export interface Thread {
  post(request: Request): void;
  /** Whether the thread keeps a Node process from exiting. */
  keepAlive(alive: boolean): void;
  terminate(): void;
}

interface ThreadEvents {
  message(response: Response): void;
  death(cause: string): void;
}

/** What differs between browsers and Node. */
export interface Platform {
  cores(): number;
  readCore(): Promise<BufferSource>;
  spawn(events: ThreadEvents): Thread;
}

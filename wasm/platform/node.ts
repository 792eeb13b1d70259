// Workers and files in Node.

import { readFile } from "node:fs/promises";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { Platform } from "../workers/protocol.js";

export const platform: Platform = {
  cores: availableParallelism,

  readCore: () => readFile(new URL("../core.wasm", import.meta.url)),

  spawn(events) {
    // The parent's flags, such as --input-type, need not make sense for a worker.
    const worker = new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
    worker.on("message", events.message);
    worker.on("error", (error) => events.death(error.message));
    worker.on("exit", (status) => events.death(`it exited with status ${status}`));
    return {
      post: (request) => worker.postMessage(request),
      keepAlive: (alive) => (alive ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  },
};

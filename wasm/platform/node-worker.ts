// A worker's entry point in Node.

import { parentPort } from "node:worker_threads";
import { answer } from "../workers/worker.js";

parentPort?.on("message", (request) =>
  answer(request, (response) => parentPort?.postMessage(response)),
);

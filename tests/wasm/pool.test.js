// Stopping, and the lives of workers.

import assert from "node:assert/strict";
import { test } from "node:test";
import { Worker } from "node:worker_threads";
import { check, evaluate, solve } from "winmp";
import { assertClose, endless, shifts } from "./support.js";

const workers = new Set();
process.on("worker", (worker) => {
  workers.add(worker);
  worker.on("exit", () => workers.delete(worker));
});

test("an idle worker is used again", async () => {
  await check(shifts);
  await assert.rejects(check("{"));
  await check(shifts);
  assert.equal(workers.size, 1);
});

test("an abort keeps the best strategy so far", async () => {
  const controller = new AbortController();
  const result = await solve(shifts, {
    ...endless,
    signal: controller.signal,
    onProgress: ({ best_value }) => best_value !== null && controller.abort(),
  });
  assert.equal(result.stop_reason, "cancelled");
  assertClose((await evaluate(shifts, result)).value, result.value);
});

test("a time limit ends the search", async () => {
  assert.equal((await solve(shifts, { ...endless, time_limit: 0.2 })).stop_reason, "time_limit");
});

test("an abort before the search rejects with its reason", async () => {
  await assert.rejects(solve(shifts, { signal: AbortSignal.abort("early") }), /early/);
  const controller = new AbortController();
  const pending = check(shifts, { signal: controller.signal });
  controller.abort();
  await assert.rejects(pending, { name: "AbortError" });
});

test("a large model reports how far it is built, and can be given up", async () => {
  const model = `mdp module m x : [0..899999]; [] true -> (x' = mod(x + 1, 900000)); endmodule
    rewards "r" true : 1; endrewards`;
  const controller = new AbortController();
  const onLoading = ({ vertices }) => vertices > 0 && controller.abort(vertices);
  const built = await check(model, { signal: controller.signal, onLoading }).catch(
    (count) => count,
  );
  assert.ok(built > 0 && built <= 900_000);
});

test("a dead worker gives a message, and the next run works", async () => {
  const onProgress = ({ steps }) => {
    if (steps > 0) for (const worker of workers) worker.terminate();
  };
  await assert.rejects(solve(shifts, { ...endless, onProgress }), {
    kind: "internal",
    message: /A worker stopped/,
  });
  assert.equal((await solve(shifts, { memory: 2 })).value, 0);
});

test("the coordinator's death is noticed while a task is silent", async (context) => {
  const post = Worker.prototype.postMessage;
  let coordinator;
  context.mock.method(Worker.prototype, "postMessage", function (request) {
    if (request.type === "advance") coordinator = this;
    if (request.type === "run") coordinator.terminate();
    else post.call(this, request);
  });
  await assert.rejects(solve(shifts, { threads: 1 }), { message: /A worker stopped/ });
});

test("calls at the same time do not disturb each other", async () => {
  const results = await Promise.all([1, 2, 3].map((window) => solve(shifts, { window })));
  assert.deepEqual(
    results.map((result) => result.window),
    [1, 2, 3],
  );
});

// Requirements, sliding controllers, policies and the newer readers, through the JavaScript API.

import assert from "node:assert/strict";
import { test } from "node:test";
import { catalogue, check, evaluate, exportStrategy, policy, simulate, solve, walk } from "winmp";
import { assertClose, sender, shifts } from "./support.js";

const greedy = { clear: "send", noisy: "wait" };

test("a requirement is met, with advice where K stands in the way", async () => {
  const { value, advice } = await solve(sender);
  assertClose(value, 0);
  assert.deepEqual([advice.kind, advice.memory], ["more_memory", 2]);
  const best = await solve(sender, { memory: 2 });
  assertClose(best.value, -1);
  assert.deepEqual([best.feasibility, best.optimal], ["met", true]);
  assertClose(best.worst_window.probability, 1 / 3);
  assert.deepEqual(
    best.worst_window.steps.map(({ action }) => action),
    ["wait", "wait"],
  );
});

test("requirements that conflict resolve, and a faulty one is placed", async () => {
  const require = ["always(total(air) <= 1)", "average(air) >= 0.75"];
  const { feasibility, conflict } = await solve(sender, { require });
  assert.deepEqual([feasibility, conflict], ["impossible", [0, 1]]);
  const { setting } = await check(sender, { require: [require[0], "always(iar < 1)"] }).catch(
    (e) => e,
  );
  assert.deepEqual(setting, { name: "require", index: 1, column: 8, length: 3 });
});

test("a plain policy is audited, read and walked", async () => {
  const audited = await evaluate(sender, greedy, { initial: "clear" });
  assertClose(audited.requirements[0].measured, 0.25);
  const { rules } = await policy(sender, audited);
  assert.deepEqual(
    Object.fromEntries(rules.map(({ vertex, choices }) => [vertex, choices[0].choice])),
    greedy,
  );
  const { options } = await walk(sender, audited, { path: [] });
  const stay = options.findIndex(({ to }) => to[0] === "clear");
  const { steps, path } = await walk(sender, audited, { path: [stay, stay], length: 5 });
  assert.deepEqual([steps[1].totals, steps[1].requirements, path.length], [[2, 6], [1], 5]);
});

test("a sliding controller keeps its rule in every call, and as exported code", async () => {
  const options = { method: "sliding", window: 32, constants: { cap: 8 }, steps: 50, restarts: 1 };
  const result = await solve(sender, options);
  assert.deepEqual(
    [result.version, result.strategy.kind, result.feasibility],
    [2, "sliding", "met"],
  );
  assert.ok(result.value_error > 0 && !result.optimal);
  const again = await evaluate(sender, result, { seed: 2 });
  assert.ok(Math.abs(again.value - result.value) < 2 * (again.value_error + result.value_error));
  const run = await simulate(sender, result, { length: 2000 });
  assert.equal(Math.max(...run.map(({ totals }) => totals[0])), 8);
  const { payoff, steps, rows } = await policy(sender, result, { payoff: "air", last: 31 });
  assert.deepEqual([payoff, steps], ["air", 31]);
  assert.deepEqual(rows[0].cells.at(-1).choices, [{ choice: "wait", p: 1 }]);

  const code = await exportStrategy(sender, result, { format: "js" });
  const { Controller } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const controller = new Controller();
  for (const { from, action } of run) assert.equal(controller.act(from[0]), action);
});

test("rounding gives the true value too", async () => {
  const { value, true_value } = await solve(shifts, { eval: "-load", round: 2.5 });
  assertClose(value, -2.5);
  assertClose(true_value, -3);
});

test("a table is read, normalised and given a start", async () => {
  const table = "from,action,to,p,reward\na,go,a,0.4,3\na,go,b,0.4,3\nb,back,a,1,0\n";
  await assert.rejects(check(table), { kind: "input" });
  const { format, suggested, warnings } = await check(table, { normalise: true });
  assert.ok((await catalogue()).readers.some(({ name }) => name === format));
  assert.equal(warnings.length, 1);
  assertClose((await solve(table, { ...suggested, normalise: true })).value, -2);
});

test("every format of the catalogue exports", async () => {
  const { exporters, methods } = await catalogue();
  assert.ok(methods.some(({ name }) => name === "sliding"));
  for (const { name } of exporters)
    assert.match(await exportStrategy(sender, greedy, { format: name }), /send|bits/);
});

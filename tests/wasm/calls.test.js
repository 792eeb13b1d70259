// Each call of the JavaScript API, on a model whose answers can be worked out on paper.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import {
  check,
  convert,
  decode,
  evaluate,
  exportStrategy,
  frequencies,
  joint,
  simulate,
  solve,
} from "winmp";
import { alternate, assertClose, inProject, shifts } from "./support.js";

test("check gives the sizes, the settings in force and the graph", async () => {
  const { vertices, payoffs, settings, graph } = await check(shifts, { window: 5 });
  assert.deepEqual([vertices, payoffs], [2, ["load", "sleep"]]);
  assert.deepEqual([settings.window, settings.memory, settings.eval], [5, 1, "abs(load - 1)"]);
  assert.deepEqual(graph.vertices[1].choices[0], { action: null, pay: [3, 0], next: [[0, 1]] });
});

test("UTF-16 bytes are read as their text is", async () => {
  assert.deepEqual(await check(Buffer.from(`\ufeff${shifts}`, "utf16le")), await check(shifts));
});

test("solve finds the perfect strategy and proves it", async () => {
  const { value, optimal } = await solve(shifts, { memory: 2 });
  assert.deepEqual([value, optimal], [0, true]);
});

test("evaluate uses a result's own window unless one is given", async () => {
  const result = await evaluate(shifts, alternate, { window: 2 });
  assertClose(result.value, 0.5);
  assert.equal((await evaluate(shifts, result)).window, 2);
  assertClose((await evaluate(shifts, JSON.stringify(result), { window: 1 })).value, 1.5);
});

test("frequencies, the joint distribution and a run describe a strategy", async () => {
  for (const { frequency } of await frequencies(shifts, alternate)) assertClose(frequency, 0.5);

  const { bins, landscape } = await joint(shifts, alternate, { x: "load", y: "sleep", window: 2 });
  assert.deepEqual(bins, [[1.5, 0.5, 1]]);
  assert.deepEqual(landscape.x, [0, 1.5, 3]);
  assert.deepEqual(landscape.values[0], [1, 0.5, 2]);

  const run = await simulate(shifts, alternate, { length: 4 });
  assert.deepEqual(
    run.map((step) => step.means?.[0]),
    [undefined, undefined, 1, 2],
  );
  assert.match(await exportStrategy(shifts, alternate, { format: "dot" }), /digraph/);
});

test("an error has its place, and the command line's words", async () => {
  const model = shifts.replace("abs(load", "abs(laod");
  const error = await check(model).catch((error) => error);
  assert.equal(error.kind, "input");
  const { line, column, length } = error.location;
  assert.equal(model.split("\n")[line - 1].slice(column - 1, column - 1 + length), "laod");
  const { stderr } = spawnSync(inProject("build/native/winmp"), ["check", "-"], { input: model });
  assert.ok(String(stderr).includes(error.reason));
});

test("bad options and arguments are refused", async () => {
  const bad = [{ memory: 0 }, { window: 1.5 }, { steps: Number.NaN }, { stepz: 1 }, { eval: {} }];
  for (const options of bad) await assert.rejects(solve(shifts, options), { kind: "input" });
  await assert.rejects(solve(JSON.parse(shifts)), { kind: "input" });
  await assert.rejects(joint(shifts, alternate, { x: "load", y: "nap" }), { kind: "input" });
  await assert.rejects(simulate(shifts, alternate, {}), { kind: "input" });
  await assert.rejects(simulate(shifts, alternate, { length: 1e9 }), { kind: "limit" });
});

test("a PRISM model names the constants that it needs", async () => {
  const model = `mdp const int N;
    module counter x : [0..N]; [] true -> (x' = mod(x + 1, N + 1)); endmodule
    rewards "height" true : x; endrewards`;
  await assert.rejects(check(model), { undefinedConstants: ["N"] });
  assert.equal((await check(model, { constants: { N: 4 } })).vertices, 5);
  const options = { constants: { N: 4 }, eval: "height", window: 2 };
  assertClose((await solve(model, options)).value, 2);
});

test("a file is decoded, and a model of any format converted", async () => {
  const { text, warnings } = await decode(Buffer.from("// café\r\n", "latin1"));
  assert.equal(text, "// café\n");
  assert.match(warnings[0].message, /Windows-1252/);
  const files = { "m.srew": "1 1\n0 7\n" };
  const json = await convert({ source: "1 1\n0 0 1\n", name: "m.tra", files }, { window: 2 });
  assert.equal((await solve(json, { eval: "reward" })).value, 7);
});

test("the manual's program prints what it says", () => {
  const page = readFileSync(inProject("docs/javascript.md"), "utf8");
  const options = { cwd: inProject(""), input: /```js\n(.*?)```/s.exec(page)[1], encoding: "utf8" };
  assert.equal(execFileSync("node", ["--input-type=module"], options), "0\n0\nmet -1\nrest\n");
});

test("a program written against release 0.1 runs unchanged", () => {
  const program = inProject("tests/wasm/fixtures/program-0.1.js");
  assert.equal(execFileSync("node", [program], { encoding: "utf8" }), "done\n");
});

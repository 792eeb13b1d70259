// WebAssembly against the native build, and pools of different sizes against each other.

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { evaluate, solve } from "winmp";
import { assertClose, inProject, native, shifts } from "./support.js";

const examples = readdirSync(inProject("examples")).filter((name) => name.endsWith(".json"));
assert.ok(examples.length > 0);

for (const name of examples) {
  test(`${name} gives the native value`, async () => {
    const path = inProject(`examples/${name}`);
    const model = readFileSync(path);
    const expected = JSON.parse(native("solve", path, "--json", "--steps=100", "--restarts=2"));
    assertClose((await solve(model, { steps: 100, restarts: 2 })).value, expected.value);
    assertClose((await evaluate(model, expected)).value, expected.value);
  });
}

for (const method of ["auto", "gradient", "paper"]) {
  test(`${method} gives the same result on any number of workers`, async () => {
    const options = { method, window: 7, steps: 60, restarts: 5 };
    const alone = await solve(shifts, { ...options, threads: 1 });
    assert.deepEqual(await solve(shifts, { ...options, threads: 3 }), alone);
  });
}

test("the core leaves room for the page within a first load of 1 MB", () => {
  assert.ok(gzipSync(readFileSync(inProject("dist/core.wasm"))).length < 660_000);
});

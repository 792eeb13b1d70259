// WebAssembly against the native build, and pools of different sizes against each other.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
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

test("the package's command is the native one", (context) => {
  const folder = mkdtempSync(join(tmpdir(), "winmp-"));
  context.after(() => rmSync(folder, { recursive: true }));
  const command = inProject("dist/winmp.js");
  const args = ["solve", inProject(`examples/${examples[0]}`), "--json", "--steps=50"];
  const output = execFileSync(process.execPath, [command, ...args], { encoding: "utf8" });
  assertClose(JSON.parse(output).value, JSON.parse(native(...args)).value);
  execFileSync(process.execPath, [command, ...args, "-o", "result.json"], { cwd: folder });
  assert.equal(readFileSync(join(folder, "result.json"), "utf8"), output);

  const check = (input) => spawnSync(process.execPath, [command, "check", "-"], { input });
  assert.equal(check(shifts).status, 0);
  assert.equal(check("{").status, 2);
});

test("the core is a small download", () => {
  assert.ok(gzipSync(readFileSync(inProject("dist/core.wasm"))).length < 450_000);
});

// The command that serves the playground.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { test } from "node:test";
import { inProject } from "./support.js";

test("it serves its folder, and nothing above it", async (context) => {
  const server = spawn(process.execPath, [inProject("dist/serve.js"), "0", inProject("dist")]);
  context.after(() => server.kill());
  const [address] = String(await once(server.stdout, "data")).match(/http:\S+/);
  const core = await fetch(`${address}core.wasm`);
  assert.equal(core.headers.get("content-type"), "application/wasm");
  await core.arrayBuffer();
  for (const path of ["missing.js", "..%2Fpackage.json", "%"]) {
    assert.equal((await fetch(address + path)).status, 404);
  }
});

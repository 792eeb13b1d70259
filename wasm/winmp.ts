#!/usr/bin/env node
// The `winmp` command of the npm package: src/cli, compiled to WebAssembly.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";

createRequire(import.meta.url)("./cli.cjs")({
  wasmBinary: readFileSync(new URL("./cli.wasm", import.meta.url)),
  thisProgram: "winmp",
});

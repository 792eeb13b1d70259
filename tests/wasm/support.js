// Models and helpers that the tests of the JavaScript API share.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const inProject = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

export const native = (...args) =>
  execFileSync(inProject("build/native/winmp"), args, { encoding: "utf8", stdio: "pipe" });

export function assertClose(actual, expected) {
  const tolerance = 1e-9 * Math.max(1, Math.abs(expected));
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not ${expected}`);
}

/** Working one step in three is perfect, and takes two memory states. */
export const shifts = JSON.stringify(
  {
    payoffs: ["load", "sleep"],
    vertices: [
      { id: "rest", pay: [0, 1], next: ["rest", "work"] },
      { id: "work", pay: [3, 0], next: ["rest", "work"] },
    ],
    eval: "abs(load - 1)",
    window: 3,
  },
  null,
  1,
);

/** Every window of two steps has the means 1.5 and 0.5. */
export const alternate = {
  start: ["rest", 0],
  moves: [
    { from: ["rest", 0], to: ["work", 0], p: 1 },
    { from: ["work", 0], to: ["rest", 0], p: 1 },
  ],
};

/** Settings under which a search goes on for far longer than any test. */
export const endless = { method: "paper", steps: 10_000_000, restarts: 1000 };

/**
 * The line is clear or noisy by a fair coin, and sending on a clear one delivers 3. Never sending
 * twice in a row allows a rate r = (1 - r) / 2 = 1/3 at best, which takes K = 2 and has the value -1.
 */
export const sender = JSON.stringify({
  payoffs: ["air", "bits"],
  vertices: Object.entries({ clear: 3, noisy: 0 }).map(([id, bits]) => ({
    id,
    actions: [
      { name: "wait", next: { clear: 0.5, noisy: 0.5 } },
      { name: "send", pay: [1, bits], next: { clear: 0.5, noisy: 0.5 } },
    ],
  })),
  constants: { cap: 1 },
  eval: "-bits",
  require: ["always(total(air) <= cap)"],
  window: 2,
  search: { steps: 100 },
});

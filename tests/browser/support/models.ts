// The models that several tests share, with answers that can be worked out on paper.
import { readFile } from "node:fs/promises";

/** Alternating is the only way to a mean of 1/2, which odd windows miss by 1/(2d). */
export function seesaw(changes: object = {}, [up, down] = ["up", "down"]): string {
  const vertices = [
    { id: up, pay: [1], next: [up, down] },
    { id: down, pay: [0], next: [up, down] },
  ];
  return JSON.stringify(
    { name: undefined, payoffs: ["x"], vertices, eval: "abs(x - 0.5)", window: 5, ...changes },
    null,
    1,
  );
}

/** Keeps searching until it is stopped. */
export const ENDLESS = seesaw({
  memory: 3,
  search: { method: "paper", steps: 1_000_000, restarts: 1000 },
});

export function fixture(name: string): Promise<string> {
  return readFile(new URL(`../fixtures/${name}`, import.meta.url), "utf8");
}

/**
 * The line is clear or noisy by a fair coin, and sending on a clear one delivers 3. Never sending
 * twice in a row allows a rate r = (1 - r) / 2 = 1/3 at best, which takes K = 2 and has the value -1.
 */
export function sender(changes: object = {}): string {
  const next = { clear: 0.5, noisy: 0.5 };
  const state = (id: string, bits: number | string) => ({
    id,
    actions: [
      { name: "wait", next },
      { name: "send", pay: [1, bits], next },
    ],
  });
  const model = {
    name: undefined,
    payoffs: ["air", "bits"],
    vertices: [state("clear", "worth"), state("noisy", 0)],
    constants: { cap: 1, worth: 3 },
    eval: "-bits",
    require: ["always(total(air) <= cap)"],
    window: 2,
    memory: 2,
    search: { steps: 100 },
  };
  return JSON.stringify({ ...model, ...changes }, null, 1);
}

/** Too many histories to list, so that only a sliding controller can count them. */
export const LONG_SENDER = sender({
  constants: { cap: 8, worth: 3 },
  window: 32,
  memory: 1,
  search: { method: "sliding", steps: 50, restarts: 1 },
});

/** It pays to walk east, then north, and to stay in that corner. */
export const YARD = `mdp
const int side = 4;
const double prize = 2;
module yard
  x : [1..side]; y : [1..side];
  [east] x < side -> (x' = x + 1);
  [north] y < side -> (y' = y + 1);
  [drop] true -> 0.5 : (x' = 1) & (y' = 1) + 0.5 : (x' = 2) & (y' = 1);
endmodule
rewards "coins" x = side & y = side : prize; endrewards
`;

/** Staying earns 1 a step. Leaving earns 6 and takes 2 more steps on average, which makes 2. */
export const TABLE = `state,action,next_state,probability,reward
home,stay,home,1,1
home,leave,away,1,6
away,return,home,0.5,0
away,return,away,0.5,0
`;

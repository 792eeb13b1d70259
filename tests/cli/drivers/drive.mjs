// Plays the system for controller.mjs, as controllers_test.cpp describes.
import assert from "node:assert";
import { readFileSync } from "node:fs";
import { Controller } from "./controller.mjs";

const words = readFileSync("world", "utf8").trim().split(/\s+/).values();
const word = () => words.next().value;
const number = () => Number(word());
const several = (length, read) => Array.from({ length }, read);
const text = (hex = word()) => (hex === "-" ? null : Buffer.from(hex.slice(1), "hex").toString());

const [steps, payoffs, count] = several(3, number);
const outcome = () => ({
  number: number(),
  to: number(),
  p: number(),
  pay: several(payoffs, number),
});
const vertices = several(count, () => ({
  id: text(),
  choices: new Map(several(number(), () => [text(), several(number(), outcome)])),
}));

const controller = new Controller({ seed: 5 });
let last = { to: vertices.findIndex(({ id }) => id === controller.start), pay: null };
let chance = 1;
const taken = several(steps, () => {
  chance = (chance * 48271) % 2147483647;
  let rest = chance / 2147483647;
  const { id, choices } = vertices[last.to];
  for (last of choices.get(controller.act(id, last.pay))) {
    rest -= last.p;
    if (rest < 0) break;
  }
  return last.number;
});
console.log(taken.join(" "));

assert.throws(() => controller.act("no such vertex", last.pay), /no such vertex/);

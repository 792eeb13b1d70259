// The sweep under Explore. It outlives its tab, so that a user can come back to it.
import { computed, effect, signal } from "@preact/signals";
import { type AnyResult, solve } from "winmp";
import type { Document } from "../../storage/document.ts";
import { track } from "../activity.ts";
import { asWinmpError, checked, current, type Question } from "../input.ts";
import { identityOf, overridesOf, writeConstant, writeSetting } from "../settings.ts";

/** A constant, unless `setting` is given. */
export interface Axis {
  name: string;
  setting?: "memory" | "window";
  /** As it was typed. */
  range: Record<"from" | "to" | "step", string | number | undefined>;
  values: number[];
}

export interface Plan {
  question: Question;
  /** The parameter along a curve, and perhaps one that has a curve for each value. */
  axes: Axis[];
}

export interface Cell {
  /** A value for each axis. */
  at: number[];
  /** A result, or why there is none. Absent until it is computed. */
  answer?: AnyResult | string;
}

const planned = signal<Plan | undefined>(undefined);
export const cells = signal<Cell[]>([]);
export const sweeping = signal<AbortController | undefined>(undefined);

/** The document with these values for the parameters. */
export function documentAt(document: Document, axes: Axis[], at: number[]): Document {
  return axes.reduce(
    (changed, { name, setting }, i) =>
      setting ? writeSetting(changed, setting, at[i]) : writeConstant(changed, name, at[i]),
    document,
  );
}

/** Nothing once the input has changed in more than the swept parameters. */
export const plan = computed(() => {
  const own = planned.value;
  if (!own) return undefined;
  const familyOf = (document: Document) => identityOf(documentAt(document, own.axes, [1, 1]));
  return familyOf(own.question.document) === familyOf(current.value) ? own : undefined;
});

effect(() => {
  if (!plan.value) sweeping.peek()?.abort();
});

export function isCurrent({ axes }: Plan, { at }: Cell): boolean {
  const { model, start } = checked.value ?? {};
  const settings = { ...model?.settings, ...start };
  const inForce = ({ name, setting }: Axis) =>
    setting ? settings[setting] : model?.constants.find((each) => each.name === name)?.value;
  return axes.every((axis, i) => inForce(axis) === at[i]);
}

/** Solves the cells that are still missing. */
export async function fill({ question, axes }: Plan): Promise<void> {
  sweeping.value?.abort();
  const controller = new AbortController();
  sweeping.value = controller;
  await track("Exploring", controller, async (signal, report) => {
    for (const [index, cell] of cells.value.entries()) {
      if (cell.answer) continue;
      report({ fraction: index / cells.value.length });
      const document = documentAt(question.document, axes, cell.at);
      const options = { ...question.start, ...overridesOf(document), signal };
      const answer = await solve(document.text, options).catch(
        (error) => asWinmpError(error).reason,
      );
      if (signal.aborted) return;
      cells.value = cells.value.with(index, { ...cell, answer });
    }
  });
  if (sweeping.value === controller) sweeping.value = undefined;
}

export function explore(next: Plan): void {
  const [along, across] = next.axes;
  const rows = across ? across.values.map((value) => [value]) : [[]];
  cells.value = rows.flatMap(
    (row) => along?.values.map((value) => ({ at: [value, ...row] })) ?? [],
  );
  planned.value = next;
  void fill(next);
}

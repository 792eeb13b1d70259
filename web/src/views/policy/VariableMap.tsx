// A policy as a coloured map over one or two variables.
import { useState } from "preact/hooks";
import type { Choices, Rule, Variable } from "winmp";
import { ChoiceMap, type MapAxis } from "../../drawing/ChoiceMap.tsx";
import type { Palette } from "../../drawing/palette.ts";
import { Choice } from "../widgets/Field.tsx";

/** A cell narrower than a few pixels shows nothing. */
const MOST_TICKS = 150;

type Placed = Pick<Rule, "values" | "frequency"> & { choices: Choices; memory?: number };

interface Props {
  variables: Variable[];
  rules: Placed[];
  palette: Palette;
}

interface Dimension extends MapAxis {
  placeOf(rule: Placed): number;
}

function dimension(
  name: string,
  values: number[],
  read: Dimension["placeOf"],
  isTruth = false,
): Dimension {
  const ticks = values.map((value) => String(isTruth ? value === 1 : value));
  return { name, ticks, placeOf: (rule) => values.indexOf(read(rule)) };
}

function distinct(values: number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

/** The variables that vary, the one with the most values first; none if they do not make a map. */
export function dimensionsOf({ variables, rules }: Omit<Props, "palette">): Dimension[] {
  const varying = variables
    .map(({ name, type }, i) => {
      const read = ({ values }: Placed) => values?.[i] ?? 0;
      return dimension(name, distinct(rules.map(read)), read, type === "bool");
    })
    .filter(({ ticks }) => ticks.length > 1);
  const fits = varying.length <= 2 && varying.every(({ ticks }) => ticks.length <= MOST_TICKS);
  const [first, second] = varying;
  const isTall = first && second && second.ticks.length > 2 * first.ticks.length;
  return fits ? (isTall ? varying.reverse() : varying) : [];
}

export function VariableMap({ variables, rules, palette }: Props) {
  const memories = distinct(rules.map(({ memory = 0 }) => memory));
  const [chosen, choose] = useState(0);
  const [across, second] = dimensionsOf({ variables, rules }) as [Dimension, Dimension?];
  // With one variable the memory has the other axis, and with two a map for each of its states.
  const isPaged = second !== undefined && memories.length > 1;
  const memory = memories.includes(chosen) ? chosen : memories[0];
  const up = second ?? dimension("memory", memories, (rule) => rule.memory ?? 0);
  const cells = rules
    .filter((rule) => !isPaged || rule.memory === memory)
    .map((rule) => ({
      ...rule,
      column: across.placeOf(rule),
      row: up.ticks.length - 1 - up.placeOf(rule),
    }));
  const down =
    up.ticks.length > 1
      ? { name: `↑ ${up.name}`, ticks: up.ticks.toReversed() }
      : { name: "", ticks: [""] };
  return (
    <>
      {isPaged && (
        <div class="row">
          <Choice
            label="With memory"
            value={String(memory)}
            options={memories.map(String)}
            onChange={(text) => choose(Number(text))}
          />
        </div>
      )}
      <ChoiceMap
        title="Map of the choices"
        across={across}
        down={down}
        cells={cells}
        palette={palette}
      />
      <p class="hint">
        A split cell chooses at random or by the past, a pale one is met seldom, and an empty one
        never.
      </p>
    </>
  );
}

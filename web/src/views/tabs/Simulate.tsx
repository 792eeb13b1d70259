// A run of the strategy, which chance or the user continues, with its sliding windows.
import { dot, line } from "@observablehq/plot";
import { useEffect, useState } from "preact/hooks";
import { type Histogram, type SimulatedStep, type Walk, walk } from "winmp";
import { ACCENT, Chart, SECOND } from "../../drawing/Chart.tsx";
import { paletteOf } from "../../drawing/palette.ts";
import { choiceOf, RunStrip } from "../../drawing/RunStrip.tsx";
import { formatPay, formatPercent, formatShort } from "../../format.ts";
import type { Outcome } from "../../state/solving/search.ts";
import { useAsync } from "../../state/solving/useAsync.ts";
import { hasMemory, hasMoves, StrategyGraph } from "../figures/StrategyGraph.tsx";
import { Picks } from "../policy/Picks.tsx";
import { Pending } from "../widgets/Pending.tsx";

/** The limit of `walk`. */
const LONGEST_RUN = 10_000;
const VISIBLE = 60;
const MOST_CHARTS = 5;
const MOST_OPTIONS = 24;
const TICK_MS = 350;

interface TraceProps {
  name: string;
  values: (number | null | undefined)[];
  histogram: Histogram | undefined;
}

function Trace({ name, values, histogram = [] }: TraceProps) {
  const all = values.flatMap((value, i) => (value == null ? [] : [[i + 1, value] as const]));
  const points = all.slice(-VISIBLE);
  const first = points[0]?.[0] ?? 0;
  // The axis spans all that the long run has, so that it holds still while the run plays.
  const known = [...all.map(([, value]) => value), histogram[0]?.[0], histogram.at(-1)?.[0]].filter(
    (value) => value !== undefined,
  );
  const [low, high] = known.length > 0 ? [Math.min(...known), Math.max(...known)] : [0, 0];
  const domain = low < high ? [low, high] : [low - 1, high + 1];
  return (
    <Chart
      title={name}
      options={{
        height: 130,
        x: { label: "step", domain: [first, first + VISIBLE], ticks: 4 },
        y: { label: "over the last window", grid: true, ticks: 3, nice: true, domain },
        marks: [line(points, { stroke: ACCENT }), dot(points.slice(-1), { fill: SECOND, r: 4 })],
      }}
    />
  );
}

function Verdict({
  outcome: { model, result },
  steps,
}: {
  outcome: Outcome;
  steps: SimulatedStep[];
}) {
  const last = steps.at(-1);
  if (last?.eval == null) return <p>The first window is full after {result.window} steps.</p>;
  return (
    <p data-testid="window">
      This window's Eval is <b>{formatShort(last.eval, 4)}</b>.
      {model.requirements.map(({ kind, text }, index) =>
        kind === "always" ? (
          <span key={index}>
            {" "}
            It {last.requirements?.[index] ? <b class="bad">breaks</b> : "keeps"}{" "}
            <span class="code">{text}</span>.
          </span>
        ) : null,
      )}
    </p>
  );
}

function Options({
  outcome,
  run,
  onPick,
}: {
  outcome: Outcome;
  run: Walk;
  onPick(index: number): void;
}) {
  const { model, result } = outcome;
  const options = run.options.map((option, index) => ({ ...option, index }));
  const likeliest = new Set(options.toSorted((a, b) => b.p - a.p).slice(0, MOST_OPTIONS));
  const remembers = hasMoves(result) && hasMemory(result);
  const memoryOf = (memory: number) => (remembers ? `, memory ${memory}` : "");
  return (
    <div class="stack next" data-testid="options">
      <p>
        Now in <b>{run.at[0]}</b>
        {memoryOf(run.at[1])}. Pick what happens next:
      </p>
      {[...new Set(options.map(({ choice }) => choice))].map((choice) => {
        const own = options.filter((option) => option.choice === choice && likeliest.has(option));
        const chosen = own[0]?.choice_p ?? 1;
        const paysAlike = own.every(({ pay }) => String(pay) === String(own[0]?.pay));
        return (
          <div key={choice} class="row">
            <span>
              <Picks choices={[{ choice, p: 1 }]} palette={paletteOf(model)} />
              {chosen < 1 - 1e-9 && `(${formatPercent(chosen)}) `}→
            </span>
            {own.map(({ index, to, p, pay }) => (
              <button key={index} type="button" onClick={() => onPick(index)}>
                {to[0]}
                {memoryOf(to[1])}
                {!paysAlike && `, paying ${formatPay(pay, model.payoffs)}`}{" "}
                <span class="hint">{formatPercent(p / chosen)}</span>
              </button>
            ))}
          </div>
        );
      })}
    </div>
  );
}

function Player({ outcome }: { outcome: Outcome }) {
  const { document, options, model, result } = outcome;
  // It opens after some full windows, so that there are means to see.
  const [asked, ask] = useState({
    path: [] as number[],
    length: Math.min(result.window + VISIBLE / 2, LONGEST_RUN),
  });
  const [wantsPlay, setPlay] = useState(false);
  const answer = useAsync(
    "Simulating",
    (signal) => walk(document.text, result.strategy, { ...options, ...asked, signal }),
    [asked],
  );
  const run = answer.latest;
  const ended = asked.length >= LONGEST_RUN;
  const playing = wantsPlay && !ended;
  const goTo = (path: number[], length = path.length) => ask({ path, length });
  const forward = () => goTo(answer.value?.path ?? asked.path, asked.length + 1);
  useEffect(() => {
    if (!playing || !answer.value) return undefined;
    const timer = setTimeout(forward, TICK_MS);
    return () => clearTimeout(timer);
  }, [playing, answer.value]);
  if (!run) return <Pending {...answer} />;

  const { steps, path } = run;
  const step = steps.at(-1);
  const recent = steps.slice(-result.window).map(({ from, action, to, pay }) => ({
    from: from[0],
    choice: choiceOf(model, { from: from[0], action, to: to[0] }),
    pay,
  }));
  return (
    <>
      <div class="row">
        <button type="button" disabled={ended} onClick={() => setPlay(!playing)}>
          {playing ? "Pause" : "Play"}
        </button>
        <button type="button" title="Chance decides" disabled={ended} onClick={forward}>
          Step
        </button>
        <button type="button" disabled={!step} onClick={() => goTo(path.slice(0, -1))}>
          Take back
        </button>
        <button type="button" disabled={!step} onClick={() => goTo([])}>
          Rewind
        </button>
        <span class="hint" data-testid="step">
          {step ? `Step ${steps.length}: ${step.from[0]} → ${step.to[0]}` : "At the start"}
          {step?.action && ` by ${step.action}`}
        </span>
      </div>
      <RunStrip
        title="The last window"
        steps={recent}
        slots={result.window}
        payoffs={model.payoffs}
        palette={paletteOf(model)}
      />
      <Verdict outcome={outcome} steps={steps} />
      {!ended && <Options outcome={outcome} run={run} onPick={(index) => goTo([...path, index])} />}
      <div class="charts">
        {model.payoffs.slice(0, MOST_CHARTS).map((name, index) => (
          <Trace
            key={name}
            name={`Sliding mean of ${name}`}
            histogram={result.histograms.payoffs[name]}
            values={steps.map(({ means }) => means?.[index])}
          />
        ))}
        <Trace
          name="Sliding Eval"
          histogram={result.histograms.eval}
          values={steps.map((each) => each.eval)}
        />
      </div>
      {hasMoves(result) && <StrategyGraph model={model} result={result} step={step} />}
    </>
  );
}

/** A path means nothing to another strategy, so each result gets a player of its own. */
export function Simulate({ outcome }: { outcome: Outcome }) {
  return <Player key={outcome} outcome={outcome} />;
}

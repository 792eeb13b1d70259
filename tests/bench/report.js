// Runs the native benchmarks and their counterparts in Chromium, prints the figures of
// docs/performance.md, and draws docs/timing.svg. Arguments go to Google Benchmark.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { launchBrowser, saveChart } from "./chart.js";
import { heading, row } from "./markdown.js";

const output = (command, ...args) => execFileSync(command, args, { encoding: "utf8" });
const { benchmarks } = JSON.parse(
  output("build/native/tests/winmp_bench", "--benchmark_format=json", ...process.argv.slice(2)),
);
const native = (name) => benchmarks.find((run) => `${run.name}/`.startsWith(`${name}/`)) ?? {};
// What Google Benchmark says of every run. The other keys are counters.
const OWN_KEYS = /^(name|label|threads|iterations|repetitions)$|_(index|name|type|time|unit)$/;
const show = (x) => Number(x?.toPrecision(3));

// The time of a step: the difference between a long and a short run, at its least.
async function browserStep(page, size, options) {
  const model = output("build/native/winmp", "generate", "ring", "--size", `${size}`, "-d", "2");
  return page.evaluate(
    async ([text, { steps, ...rest }]) => {
      const { solve } = await import("./index.js");
      const least = [Infinity, Infinity];
      for (let i = 0; i < 6; i++) {
        const begin = performance.now();
        await solve(text, {
          method: "paper",
          threads: 1,
          steps: steps * (1 + 2 * (i % 2)),
          ...rest,
        });
        least[i % 2] = Math.min(least[i % 2], performance.now() - begin);
      }
      return (least[1] - least[0]) / (2 * steps);
    },
    [model, { window: size, ...options }],
  );
}

function timingPoints() {
  const engines = { ring_step: "winmp", ring_paper_step: "Algorithm 1", ring_paths: "Algorithm 2" };
  return benchmarks.flatMap(({ name, cpu_time }) => {
    const [kind, size, memory] = name.split("/");
    return kind in engines ? [{ engine: engines[kind], size: +size, memory, cpu_time }] : [];
  });
}

function drawTiming(data) {
  const at = { fx: "engine", x: "size", y: "cpu_time", z: "memory" };
  const label = { ...at, text: (d) => `K = ${d.memory}`, textAnchor: "start", dx: 4 };
  return Plot.plot({
    width: 800,
    style: "background: white",
    x: { label: "ℓ = d", domain: [4, 36] },
    y: { label: "milliseconds a step", type: "log", grid: true },
    fx: { label: null },
    color: { type: "categorical" },
    marks: [
      Plot.line(data, { ...at, stroke: "memory", marker: "dot" }),
      Plot.text(data, Plot.selectLast(label)),
    ],
  });
}

const server = spawn("node", ["dist/serve.js", "4918", "dist"]);
await once(server.stdout, "data");
const browser = await launchBrowser();
try {
  writeFileSync(
    "dist/bench.html",
    '<script type="importmap">{"imports": {"#platform": "./platform/browser.js"}}</script>',
  );
  const page = await browser.newPage();
  await page.goto("http://localhost:4918/bench.html");
  console.log(`${cpus()[0].model}, Chromium ${browser.version()}. Times in ms.\n`);
  heading(
    "Ring (ℓ, d, K)",
    "Baseline",
    "winmp",
    "Ratio",
    "In Chromium",
    "Against native",
    "Share of peak",
  );
  const rate = (run) => run.multiply_adds / run.cpu_time;
  for (const [size, memory] of [
    [20, 1],
    [30, 1],
    [30, 5],
  ]) {
    const ours = native(`ring_step/${size}/${memory}`);
    const baseline = native(`ring_paper_step/${size}/${memory}`).cpu_time;
    const wasm = await browserStep(page, size, { memory, steps: Math.ceil(150 / ours.cpu_time) });
    const figures = [baseline, ours.cpu_time, baseline / ours.cpu_time, wasm, wasm / ours.cpu_time];
    row(
      `(${size}, ${size}, ${memory})`,
      ...figures.map(show),
      `${Math.round((100 * rate(ours)) / rate(native("peak_rate")))} %`,
    );
  }
  const onWorkers = (threads) => browserStep(page, 20, { steps: 1000, restarts: 2, threads });
  const onThreads = (threads) => native(`restarts_on_threads/${threads}`).real_time;
  console.log(`\nTwo threads: ${show(onThreads(1) / onThreads(2))} times the throughput of one.`);
  console.log(`Two workers: ${show((await onWorkers(1)) / (await onWorkers(2)))} times.\n`);
  const yardstick = native("ring_paper_step/30/1").cpu_time;
  console.log(`Y, a baseline step at (30, 30, 1), is ${show(yardstick)} ms.\n`);
  heading("Benchmark", "ms", "Y", "Counters");
  for (const run of benchmarks.filter(({ name }) => !/^(ring_|peak|restarts)/.test(name))) {
    const counters = Object.entries(run).filter(([key]) => !OWN_KEYS.test(key));
    const ms = run.cpu_time / (run.time_unit === "ms" ? 1 : 1e6);
    row(
      `${run.name.replace(/\/(iterations|process_time).*/, "")} ${run.label ?? ""}`,
      show(ms),
      show(ms / yardstick),
      counters.map(([key, value]) => `${key} ${Number(value?.toPrecision(6))}`).join(", "),
    );
  }
  await saveChart(browser, "docs/timing.svg", drawTiming, timingPoints());
} finally {
  rmSync("dist/bench.html");
  await browser.close();
  server.kill();
}

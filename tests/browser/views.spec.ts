import { expect } from "@playwright/test";
import { seesaw, sender } from "./support/models.ts";
import { test } from "./support/playground.ts";

test("Example 1 reaches the paper's optimum, with its joint distribution", async ({
  app,
  page,
}) => {
  await app.example("two-states");
  await page.getByLabel("Memory K").fill("7");
  await expect(app.value).toHaveText("0.1250");
  await app.tab("Graph");
  await expect(app.graph.locator(".node")).toHaveCount(8);
  await app.tab("Windows");
  await expect(app.figure("Joint").locator("circle")).toHaveText(["0.875, 1: 100%"]);
});

test("the table lists the moves", async ({ app, page }) => {
  await app.solve(seesaw());
  await app.tab("Graph");
  await expect(page.getByRole("row", { name: "up 50% down 1.0000" })).toBeVisible();
});

test("a histogram marks a value that is too rare for a bar", async ({ app, page }) => {
  const vertices = [
    { id: "calm", next: { calm: 0.9999, storm: 0.0001 } },
    { id: "storm", pay: [50], next: ["calm"] },
  ];
  await app.solve(seesaw({ vertices, window: 1 }));
  await app.tab("Windows");
  const histogram = page.getByRole("figure", { name: "Histogram of x" });
  await expect(histogram.locator("circle")).toHaveText(["50: <0.1%"]);
});

test("axes shorten large numbers", async ({ app }) => {
  await app.solve(
    seesaw({
      eval: "1e7 * x",
      window: 1,
      vertices: [
        { id: "a", pay: [1], next: ["b"] },
        { id: "b", next: ["a"] },
      ],
    }),
  );
  await expect(app.figure("Windows by their Eval")).toContainText("10M");
});

test("a pinned or pasted strategy is evaluated under the current window", async ({ app, page }) => {
  await app.solve(seesaw());
  await app.tab("Compare");
  await app.button("Pin this result").click();
  await page.getByLabel("Window d").fill("3");
  const values = page.getByRole("row", { name: "Value" }).getByRole("cell");
  await expect(values).toHaveText(["0.1667", "0.1667"]);
  await page
    .getByLabel("Pinned strategy")
    .fill('{"moves": [{"from": ["up", 0], "to": ["up", 0], "p": 1}]}');
  await expect(values).toHaveText(["0.1667", "0.5000"]);
});

test("names with HTML stay text, in the page and in downloads", async ({ app, page }) => {
  const name = "<img src=x onerror=alert(1)>";
  await app.solve(seesaw({}, [name, "</svg>&"]));
  await expect(app.policy).toContainText(name);
  await app.tab("Graph");
  await expect(app.graph).toContainText(name);
  expect(await app.download("SVG")).toContain("&lt;img src=x");
  await expect(page.getByRole("table")).toContainText(name);
  await expect(page.locator("main img")).toHaveCount(0);
});

test("the result, the histograms and the exports download", async ({ app, page }) => {
  await app.solve(seesaw());
  await app.tab("Export");
  expect(JSON.parse(await app.download("Result")).value).toBeCloseTo(0.1, 9);
  expect(await app.download("Histograms")).toContain('"x",0.4,0.5\n');
  expect(await app.download("Python")).toContain("class Controller");
  expect(await app.download("JavaScript")).toContain("class Controller");
  expect(await app.download("C99")).toContain("#include");
  expect(await app.download("Policy")).toContain("down");
  await expect(page.getByTestId("preview")).toContainText("class Controller");
  expect(await app.download("Graphviz")).toContain("digraph");
  expect(await app.download("Table of moves")).toContain("down");
  expect(await app.download("PRISM")).toContain("dtmc");
  expect(await app.download("DRN")).toContain("@type");
  await app.button("Copy command").click();
  await expect(page.getByText("Command copied")).toBeVisible();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe("winmp solve model.json");
});

test("a run plays, and can be led by hand", async ({ app, page }) => {
  await app.solve(sender({ initial: "clear" }));
  await app.tab("Simulate");
  const [step, options] = [page.getByTestId("step"), page.getByTestId("options")];
  await expect(step).toContainText("Step 32:");
  await app.button("Play").click();
  await expect(step).not.toContainText("Step 32:");
  await app.button("Pause").click();
  await app.button("Rewind").click();
  await expect(step).toHaveText("At the start");
  for (const [t, to] of ["noisy", "clear", "clear"].entries()) {
    await options.getByRole("button", { name: to }).click();
    await expect(step).toContainText(new RegExp(`Step ${t + 1}: \\w+ → ${to}`));
  }
  await expect(step).toContainText("by send");
  await expect(page.getByTestId("window")).toContainText("Eval is -1.5. It keeps always(");
  await expect(options.locator(".pick")).toHaveText("wait");
  await app.button("Take back").click();
  await expect(step).toContainText("Step 2: noisy → clear by wait");
  await app.button("Step").click();
  await expect(step).toContainText("Step 3:");
  await expect(app.figure("Sliding mean of bits")).toBeVisible();
});

test("Compare sets the best average beside the stable strategy", async ({ app, page }) => {
  await app.example("cash-flow");
  await app.tab("Compare");
  // Always tendering earns 20 − 1 − 2.5 in 4.5 steps.
  await expect(page.getByRole("row", { name: "Mean cash" }).getByRole("cell").last()).toHaveText(
    "3.6667",
  );
});

test("Compare audits a plain policy against the requirements", async ({ app, page }) => {
  await app.solve(sender());
  await app.tab("Compare");
  await page.getByLabel("Pinned strategy").fill('{"clear": "send", "noisy": "wait"}');
  await expect(page.getByRole("row", { name: "always(" }).getByRole("cell")).toHaveText([
    "✓ no window breaks it",
    "✗ 25% of windows break it",
  ]);
});

test("Explore draws a constant's trade-off, and a point opens its strategy", async ({
  app,
  page,
}) => {
  await app.solve(sender());
  await app.tab("Explore");
  await app.field("From").fill("0");
  await app.field("To").fill("2");
  await app.button("Sweep").click();
  await expect(page.locator(".heat button")).toHaveText([/^0\.0000/, /^-1\.0000/, /^-1\.5000/]);
  await app.field("Across").selectOption("mean bits");
  await app.figure("Trade-off curve").locator("circle", { hasText: "cap = 2: -1.5" }).click();
  await expect(app.value).toHaveText("-1.5000");
  await expect(app.field("cap")).toHaveValue("2");
  await app.field("worth").fill("4");
  await expect(app.figure("Trade-off curve")).toBeHidden();
});

test("Explore fills a grid of d and K, which outlasts its tab", async ({ app, page }) => {
  await app.solve(seesaw({ search: { steps: 50 } }));
  await app.tab("Explore");
  await app.field("To").fill("5");
  await app.field("A curve for each").selectOption("memory K");
  await app.field("Curves to").fill("2");
  await app.button("Sweep").click();
  await expect(page.locator(".heat button")).toHaveCount(6);
  await page.getByTitle("d = 3, K = 2").click();
  await expect(app.value).toHaveText("0.1667");
  await expect(app.field("Memory K")).toHaveValue("2");
  await app.tab("Graph");
  await app.tab("Explore");
  await expect(page.getByTitle("d = 3, K = 2")).toHaveAttribute("aria-current", "true");
});

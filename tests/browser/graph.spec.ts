import { expect } from "@playwright/test";
import { seesaw } from "./support/models.ts";
import { test } from "./support/playground.ts";

function cycle(length: number, nameOf: (i: number) => string): string {
  const vertices = Array.from({ length }, (_, i) => ({
    id: nameOf(i),
    pay: [i % 2],
    next: [nameOf((i + 1) % length)],
  }));
  return seesaw({ vertices });
}

test.beforeEach(({ app }) => app.tab("Graph"));

test("the graph zooms and pans by keyboard, and fills the screen", async ({ app, page }) => {
  const scene = app.graph.locator(".scene");
  const views = new Set([await scene.getAttribute("transform")]);
  for (const key of ["Enter", "ArrowLeft"]) {
    await app.graph.getByLabel("Zoom in").press(key);
    views.add(await scene.getAttribute("transform"));
  }
  expect(views.size).toBe(3);
  await app.button("Full screen").click();
  await expect(app.graph.getByRole("img")).toHaveAttribute("height", "800");
  expect((await app.graph.getByRole("img").boundingBox())?.width).toBeGreaterThan(1400);
  await page.keyboard.press("Escape");
  await expect(app.button("Full screen")).toBeVisible();
});

test("the ring of 20 with K = 5 is readable, and no arrow crosses a box", async ({ app, page }) => {
  await app.example("ring-20");
  await page.getByLabel("Memory K").fill("5");
  await expect(page.getByText("K = 5, d = 18.")).toBeVisible();
  // A lap of 20 and a pattern of 18 steps meet again after 180.
  await expect(app.graph.locator(".node")).toHaveCount(180);
  const { scale, crossings } = await app.graph.locator(".scene").evaluate((scene: SVGGElement) => {
    const matrix = scene.getScreenCTM() as DOMMatrix;
    const boxes = [...scene.querySelectorAll(".node")].map((node) => node.getBoundingClientRect());
    const points = [...scene.querySelectorAll("path")].flatMap((path) =>
      Array.from({ length: 19 }, (_, i) =>
        path.getPointAtLength((path.getTotalLength() * (i + 1)) / 20).matrixTransform(matrix),
      ),
    );
    const covered = ({ x, y }: DOMPoint) =>
      boxes.some((b) => b.left + 2 < x && x < b.right - 2 && b.top + 2 < y && y < b.bottom - 2);
    return { scale: matrix.a, crossings: points.filter(covered).length };
  });
  expect(scale).toBeGreaterThanOrEqual(0.79);
  expect(crossings).toBe(0);
});

test("a huge strategy shows its most-visited part, all of which downloads", async ({ app }) => {
  await app.openFiles({ "loop.json": cycle(400, (i) => `v${i}`) });
  await expect(app.graph).toContainText("300 most-visited of 400 pairs");
  await app.graph.getByLabel("Zoom in").click();
  expect(await app.download("SVG")).toMatch(/viewBox=.*<g class="scene">/);
});

test("long names of states show the variables that tell them apart", async ({ app }) => {
  await app.solve(cycle(2, (i) => `temperature=20,pressure=5,valve_open=true,step=${i}`));
  await expect(app.graph.locator(".node text:first-of-type")).toHaveText([/^step=/, /^step=/]);
});

test("the recurrent part comes first", async ({ app, page }) => {
  const vertices = [
    { id: "door", next: ["room"] },
    { id: "room", pay: [1], next: ["room"] },
  ];
  await app.solve(seesaw({ vertices, initial: "door" }));
  await expect(app.graph.locator(".node")).toHaveText([/room/]);
  await page.getByLabel("1 pair on the way in").check();
  await expect(app.graph.locator(".node")).toHaveText([/room/, /door/]);
});

test("pointing at a box picks out its arrows", async ({ app }) => {
  await app.tab("MDP");
  await app.example("cash-flow");
  const model = app.figure("The MDP");
  await model.locator(".node", { hasText: "office" }).hover();
  await expect(model.locator("g[paint-order] text")).toHaveText([/./, /./, /./]);
  await expect(model.getByText("retainer: 0.9")).toBeVisible();
});

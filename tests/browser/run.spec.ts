import { expect } from "@playwright/test";
import { ENDLESS, seesaw, sender } from "./support/models.ts";
import { Playground, test } from "./support/playground.ts";

test("Stop keeps the best strategy so far", async ({ app, page }) => {
  await app.model.fill(ENDLESS);
  await app.button("Run").click();
  await expect(page.locator(".searching circle")).toBeVisible();
  await app.button("Stop").click();
  await expect(page.getByText("Stopped after")).toBeVisible();
  expect(Number(await app.value.textContent())).toBeGreaterThanOrEqual(0.1);
  await expect(app.policy).toContainText("up");
});

test("a worker that dies gives a message, and the next run works", async ({ app, page }) => {
  await app.model.fill(ENDLESS);
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (this: Worker) {
      setTimeout(() => this.dispatchEvent(new ErrorEvent("error", { message: "out of memory" })));
    };
    addEventListener("mend", () => {
      Worker.prototype.postMessage = post;
    });
  });
  await app.button("Run").click();
  await expect(page.getByRole("alert")).toContainText("A worker stopped");
  await page.evaluate(() => dispatchEvent(new Event("mend")));
  await app.solve(seesaw());
  await expect(app.value).toHaveText("0.1000");
});

test("a worker that ends without a word is noticed", async ({ app, page }) => {
  await app.model.fill(ENDLESS);
  await app.button("Run").click();
  await expect(page.locator(".searching circle")).toBeVisible();
  const closed = page.workers().map((worker) => worker.waitForEvent("close"));
  for (const worker of page.workers()) worker.evaluate("self.close()").catch(() => {});
  await expect(page.getByRole("alert")).toContainText("A worker stopped");
  await Promise.all(closed);
  await app.solve(seesaw());
  await expect(app.value).toHaveText("0.1000");
});

test("the result is the same for any size of the pool", async ({ app: first, context }) => {
  await first.solve(sender({ window: 5, search: { steps: 50 } }));
  const link = await first.share();
  const results = new Set();
  for (const cores of [1, 4]) {
    const app = new Playground(await context.newPage());
    await app.page.addInitScript((value) => {
      Object.defineProperty(navigator, "hardwareConcurrency", { value });
    }, cores);
    await app.page.goto(link);
    await app.button("Run").click();
    await expect(app.page.getByText("Found in")).toBeVisible();
    await app.tab("Export");
    results.add(await app.download("Result"));
  }
  expect(results.size).toBe(1);
});

test("an input that did not finish is not started again by itself", async ({ app, page }) => {
  await app.model.fill(ENDLESS);
  await app.button("Run").click();
  await expect(app.button("Stop")).toBeEnabled();
  await page.reload();
  await expect(page.getByText("did not finish last time")).toBeVisible();
  await expect(app.button("Stop")).toBeDisabled();
});

test("a rounded result says so, and gives the true value", async ({ app, page }) => {
  await app.solve(seesaw({ eval: "-x" }));
  await page.getByText("More settings").click();
  await app.field("Round payoffs").fill("0,75");
  await expect(app.value).toHaveText("-0.7500");
  await expect(page.getByText("are for the rounded model")).toContainText("true value is -1.0000");
  await expect(page.getByText("proved optimal when rounded")).toBeVisible();
});

test("a run's error outlasts the check that follows typing", async ({ app, page }) => {
  const tooLong = { window: 200, search: { method: "exact", memory_budget: 1 } };
  await app.solve(seesaw());
  await page.clock.install({ time: 0 });
  await page.clock.pauseAt(3_600_000);
  await app.model.fill(seesaw(tooLong, ["rise", "fall"]));
  await app.button("Run").click();
  await expect(page.getByRole("alert")).toBeVisible();
  await page.clock.runFor(1000);
  await expect(page.getByRole("alert")).toBeVisible();
  await expect(page.getByRole("alert")).not.toContainText("--");
  await page.clock.resume();
  await app.model.fill(seesaw());
  await expect(page.getByRole("alert")).toBeHidden();
});

test("a large model shows how far it is built, and can be stopped", async ({ app, page }) => {
  await app.model.fill(`mdp
module slow
  x : [0..999]; y : [0..899];
  [] true -> (x' = mod(x + 1, 1000));
  [] true -> (y' = mod(y + 1, 900));
endmodule
rewards "height" true : y; endrewards`);
  await expect(page.getByTestId("activity")).toContainText(/Building: [\d,]+ vertices/);
  await app.button("Stop").click();
  await expect(page.getByTestId("activity")).toBeHidden();
  await expect(app.button("Stop")).toBeDisabled();
  await expect(app.model).toContainText("module slow");
  await app.solve(seesaw());
  await expect(app.value).toHaveText("0.1000");
});

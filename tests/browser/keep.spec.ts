import { createHash } from "node:crypto";
import { expect } from "@playwright/test";
import { fixture, Playground, seesaw, test } from "./playground.ts";

test("a link opens in a fresh profile with its settings and strategy", async ({
  app,
  page,
  browser,
}) => {
  await app.solve(seesaw({ window: 3, search: { seed: 42 } }));
  await app.button("Share").click();
  await expect(page.getByText("Link copied")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link).toBe(page.url());
  const fresh = new Playground(await browser.newPage());
  await fresh.open(link);
  await expect(fresh.value).toHaveText("0.1667");
  await expect(fresh.page.getByLabel("Seed")).toHaveValue("42");
  await expect(fresh.page.getByText("came with the link")).toBeVisible();
  await fresh.page.close();
});

test("a version-1 link opens, and leaves a version-1 draft alone", async ({ app, page }) => {
  await page.evaluate(
    (draft) => localStorage.setItem("winmp.draft.1.old", draft),
    await fixture("draft-v1.json"),
  );
  await page.reload();
  // The link's strategy stays up for ever.
  await expect(app.value).toHaveText("0.5000");
  await page.getByLabel("Window d").fill("3");
  await expect(app.value).toHaveText("0.1667");
  await page.getByLabel("Examples").selectOption("winmp.draft.1.old");
  await expect(app.value).toHaveText("0.1000");
});

test("damaged, newer and very long links say so", async ({ app, page }) => {
  await page.goto(`./${(await fixture("link-v1.txt")).slice(0, -20)}`);
  await expect(page.getByText("link is damaged")).toBeVisible();
  await page.goto("./#v2=abc");
  await expect(page.getByText("newer winmp")).toBeVisible();
  const noise = Array.from({ length: 120 }, (_, i) =>
    createHash("sha512").update(`${i}`).digest("base64"),
  );
  await app.model.fill(seesaw({ description: noise.join(" ") }));
  await app.button("Share").click();
  await expect(page.getByText("very long")).toBeVisible();
});

test("two tabs keep their own drafts through a reload", async ({ app, context }) => {
  await app.solve(seesaw({ window: 3 }));
  const other = new Playground(await context.newPage());
  await other.open();
  await other.solve(seesaw({ window: 5 }));
  await app.page.reload();
  await other.page.reload();
  await expect(app.value).toHaveText("0.1667");
  await expect(other.value).toHaveText("0.1000");
});

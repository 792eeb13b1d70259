import { createHash } from "node:crypto";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { fixture, seesaw, sender } from "./support/models.ts";
import { Playground, test } from "./support/playground.ts";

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

test("a link and a draft of release 0.1 open with their settings", async ({ app, page }) => {
  // Both hold fixtures/machine.prism, with Eval -cups. N is 6 in the link, and 4 in the draft.
  await page.goto(`./${await fixture("link-0.1-prism.txt")}`);
  await expect(app.value).toHaveText("-3.0000");
  await expect(page.getByText("came with the link")).toBeVisible();
  await expect(app.field("Window d")).toHaveValue("2");
  await page.evaluate(
    (draft) => localStorage.setItem("winmp.draft.1.old", draft),
    await fixture("draft-0.1-prism.json"),
  );
  await app.open();
  await expect(app.field("N")).toHaveValue("4");
  await expect(app.value).toHaveText("-2.0000");
});

test("a link restores the settings, the bound, the tab and the comparison", async ({
  app,
  page,
  browser,
}) => {
  await app.solve(sender({ search: { steps: 100, seed: 42 } }));
  await app.tab("Compare");
  await page.getByLabel("another objective").fill("-bits");
  await app.button("Pin its best").click();
  const link = await app.share();
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(link);
  const fresh = new Playground(await browser.newPage());
  await fresh.open(link);
  await expect(fresh.page.getByText("came with the link")).toBeVisible();
  await expect(fresh.page.getByText("proved optimal")).toBeVisible();
  await expect(fresh.field("Seed")).toHaveValue("42");
  await expect(fresh.page.getByRole("row", { name: "Value" }).getByRole("cell")).toHaveText([
    "-1.0000",
    "-1.5000",
  ]);
  await fresh.page.close();
});

test("a link's bound is not taken on trust", async ({ app, page }) => {
  const strategy = { start: ["up", 0], moves: [{ from: ["up", 0], to: ["up", 0], p: 1 }] };
  const data = { text: seesaw({ window: 3 }), settings: {}, constants: {}, strategy, bound: 0.5 };
  await page.goto(`./#v1=${gzipSync(JSON.stringify(data)).toString("base64url")}`);
  await expect(page.getByTestId("quality")).toContainText("No strategy gets below 0.1667");
  await expect(app.value).toHaveText("0.5000");
  await expect(page.getByText("proved optimal")).toBeHidden();
});

test("a link survives mail and chat", async ({ app, page }) => {
  const link = (await fixture("link-v1.txt")).trim();
  const broken = (glue: string) => link.match(/.{1,60}/g)?.join(glue);
  const mangled = [
    ...["\n", "%0A", "%0D%0A", "%20", "%250A", "%0A%3E%20"].map(broken),
    ...[".", ")", ">", ").", "%3E"].map((tail) => link + tail),
    link.replace("=", "%3D"),
  ];
  for (const hash of mangled) {
    await app.model.fill("");
    await expect(app.value).toBeHidden();
    await page.evaluate((own) => location.assign(own as string), hash);
    await expect(app.value).toHaveText("0.5000");
  }
});

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { AxeBuilder } from "@axe-core/playwright";
import { expect } from "@playwright/test";
import { fixture, seesaw, sender } from "./support/models.ts";
import { Playground, test } from "./support/playground.ts";

test("the first load is within 1 MB gzipped, under a policy without eval", async ({ app }) => {
  const read = (name: string) => readFileSync(new URL(`../../build/site/${name}`, import.meta.url));
  // That is all that the service worker keeps a copy of, and that worker.
  const kept: string[] = JSON.parse(/\[.*\]/.exec(String(read("offline.js")))?.[0] as string);
  for (const asset of readdirSync(new URL("../../build/site/assets", import.meta.url)))
    expect(kept).toContain(`assets/${asset}`);
  const files = [...kept, "offline.js"].map(read);
  expect(files.reduce((sum, file) => sum + gzipSync(file).length, 0)).toBeLessThan(1_000_000);
  const policy = await app.page.locator("meta[http-equiv]").getAttribute("content");
  expect(policy).toContain("script-src 'self' 'wasm-unsafe-eval';");
});

test("every example solves when it is chosen", async ({ app, page }) => {
  test.slow();
  for (const file of readdirSync(new URL("../../examples", import.meta.url))) {
    if (!/\.(json|prism)$/.test(file)) continue;
    await app.example(file.replace(/\.\w+$/, ""));
    await expect(app.value).toHaveText(/^-?\d+\.\d{4,}$/);
    await expect(page.getByRole("alert")).toBeHidden();
    // A long text, which the editor renders only in part, is replaced whole.
    await app.model.fill("{}");
    await expect(app.model).toHaveText("{}");
  }
});

for (const [width, colorScheme] of [
  [1440, "light"],
  [390, "dark"],
] as const) {
  test(`every view is accessible by keyboard at ${width} px, ${colorScheme}`, async ({
    app,
    page,
  }) => {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await app.solve(sender());
    await app.model.press("Tab");
    await expect(app.model).not.toBeFocused();
    const tabs = await page.getByRole("tab").all();
    await tabs[0]?.focus();
    for (const tab of tabs) {
      await expect(tab).toHaveAttribute("aria-selected", "true");
      await expect(page.getByText("Computing…")).toBeHidden();
      const axe = new AxeBuilder({ page }).setLegacyMode();
      const { violations } = await (tab === tabs[0]
        ? axe
        : axe.include("[role=tabpanel]")
      ).analyze();
      expect(violations).toEqual([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
        width,
      );
      await page.keyboard.press("ArrowRight");
    }
  });
}

test("Help is the manual, and all its links lead somewhere", async ({ app, page, context }) => {
  await expect(app.field("Steps")).toHaveAccessibleDescription(
    /Optimisation steps, not the window/,
  );
  await page.getByText("More settings").click();
  for (const control of await page.locator(".question :is([type=text], .lines select)").all())
    await expect(control).toHaveAccessibleDescription(/\w+ \w+/);
  const opened = context.waitForEvent("page");
  await page.getByRole("link", { name: "Help" }).click();
  const help = await opened;
  await expect(help.getByRole("heading", { level: 1 })).toHaveText("The playground");
  await help.getByRole("navigation").getByRole("link", { name: "The model format" }).click();
  await expect(help.getByRole("main")).toContainText('"vertices"');
  expect((await new AxeBuilder({ page: help }).setLegacyMode().analyze()).violations).toEqual([]);

  const folder = new URL("../../build/site/help/", import.meta.url);
  const pages = readdirSync(new URL("../../docs", import.meta.url)).filter((name) =>
    name.endsWith(".md"),
  );
  for (const name of pages) {
    const own = new URL(name.replace(/md$/, "html"), folder);
    for (const [, target = ""] of readFileSync(own, "utf8").matchAll(
      /(?:href|src)="(?!http|\.\.\/")([^"]+)"/g,
    )) {
      const address = new URL(target, own);
      expect(readFileSync(address, "utf8"), `${name}: ${target}`).toContain(
        address.hash && `id="${address.hash.slice(1)}"`,
      );
    }
  }
});

test("panes resize by pointer and by keyboard, and stay so", async ({ app, page }) => {
  const line = page.getByRole("separator", { name: "Width" });
  await line.hover();
  await page.mouse.down();
  await page.mouse.move(864, 400);
  await page.mouse.up();
  await page.reload();
  await expect(line).toHaveAttribute("aria-valuenow", "60");
  const top = async () => (await app.model.boundingBox())?.y as number;
  const before = await top();
  await page.getByRole("separator", { name: "Height" }).press("ArrowUp");
  await expect.poll(top).toBeLessThan(before - 10);
});

test("a dark page prints whole in dark ink, and saves its pictures so", async ({ app, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await app.solve(seesaw());
  await app.tab("Graph");
  const picture = await app.download("SVG");
  expect(picture).toMatch(/<svg[^>]*><rect[^>]* fill="white"/);
  expect(picture).toMatch(/<text[^>]* fill="rgb\(29, 42, 48\)"/);
  expect(picture).not.toContain("var(");

  await page.emulateMedia({ media: "print" });
  await expect(page.locator("body")).toHaveCSS("color", "rgb(29, 42, 48)");
  await expect(app.button("Run")).toBeHidden();
  await expect(page.locator(".printed")).toBeVisible();
  const clipped = await page
    .locator("main, main > *, main section")
    .evaluateAll(
      (parts) => parts.filter((part) => part.scrollHeight > part.clientHeight + 1).length,
    );
  expect(clipped).toBe(0);
});

test("the site works offline once it has been opened", async ({ browser }) => {
  // A server of its own, which then goes away.
  const server = spawn(process.execPath, ["dist/serve.js", "0"], {
    cwd: new URL("../..", import.meta.url),
  });
  const [address] = /http:\S+/.exec(String(await once(server.stdout, "data"))) ?? [];
  const app = new Playground(await browser.newPage({ serviceWorkers: "allow" }));
  try {
    await app.page.goto(`${address}${await fixture("link-v1.txt")}`);
    await app.page.waitForFunction(() => navigator.serviceWorker.controller);
  } finally {
    server.kill();
  }
  await once(server, "exit");
  await app.page.reload();
  await app.solve(sender());
  await expect(app.value).toHaveText("-1.0000");
  await app.page.goto(`${address}help/tutorial.html`);
  await expect(app.page.getByRole("navigation")).toBeVisible();
  await app.page.close();
});

// The main paths in the machine's Firefox. Playwright drives only its own build of that, so these
// use Puppeteer over WebDriver BiDi.
import { expect, test } from "@playwright/test";
import { type Browser, launch, type Page } from "puppeteer-core";
import { ENDLESS, fixture, seesaw, sender, TABLE } from "./support/models.ts";
import { onPath } from "./support/programs.ts";

let browser: Browser;
let page: Page;
let faults: unknown[];

const labelled = (label: string) => `::-p-xpath(//*[@id = //label[. = "${label}"]/@for])`;
const click = (name: string) => page.locator(`::-p-xpath(//button[. = "${name}"])`).click();
const shown = (selector: string) =>
  expect.poll(() => page.$$eval(selector, (all) => all.map((each) => each.textContent).join("|")));
const value = () => shown("[data-testid=value]");

async function selectAll(selector: string) {
  await page.locator(selector).click();
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
}

async function type(label: string, text: string) {
  await selectAll(labelled(label));
  await page.keyboard.type(text);
}

async function paste(text: string) {
  await selectAll(".cm-content");
  await page.evaluate((own) => document.execCommand("insertText", false, own), text);
}

test.beforeAll(async () => {
  browser = await launch({
    browser: "firefox",
    executablePath: onPath("firefox-esr", "firefox"),
    defaultViewport: { width: 1440, height: 900 },
  });
  page = await browser.newPage();
  page.on("pageerror", (error) => faults.push(error));
});

test.afterAll(() => browser.close());

test.beforeEach(async ({ baseURL }) => {
  faults = [];
  await page.goto("about:blank");
  // Wrapped and punctuated, as mail leaves it.
  await page.goto(
    `${baseURL}${(await fixture("link-v1.txt")).trim().replace(/.{60}/g, "$&%0A")}).`,
  );
  await value().toBe("0.5000");
});

test.afterEach(() => expect(faults).toEqual([]));

test("Firefox answers a pasted model, tunes it, and shows every view", async () => {
  await paste(sender());
  await value().toBe("-1.0000");
  await shown("[data-testid=compliance]").toContain("no window breaks it");
  await shown("[data-testid=policy] .pick").toContain("send");
  await type("worth", "1,5");
  await value().toBe("-0.5000");
  for (const [view, text] of [
    ["Graph", "Strategy graph"],
    ["Windows", "Joint distribution of air and bits"],
    ["Simulate", "Pick what happens next"],
    ["Export", "class Controller"],
    ["MDP", "noisy"],
    ["Explore", "Vary"],
  ] as const) {
    await click(view);
    await shown("[role=tabpanel]").toContain(text);
  }
  await click("Sweep");
  await shown(".heat button").toContain("-0.7500");
});

test("Firefox keeps drafts through a paste, Back, Undo, Reload and a link", async () => {
  await paste(seesaw({ window: 3 }));
  await click("Run");
  await value().toBe("0.1667");
  await paste(TABLE);
  await value().toBe("-2.0000");
  await click("Undo");
  await value().toBe("0.1667");
  await page.evaluate(() => history.back());
  await value().toBe("-2.0000");
  await page.reload();
  await value().toBe("-2.0000");
  await click("Share");
  await shown("[role=status]").toMatch(/link/i);
  const link = await page.evaluate(() => location.href);
  await page.goto("about:blank");
  await page.goto(link);
  await shown(".headline").toMatch(/-2\.0000.*proved optimal.*came with the link/);
});

test("Firefox stops a search with its best strategy, and has a copy of the site", async () => {
  await paste(ENDLESS);
  await click("Run");
  await shown(".searching .value").toMatch(/\d/);
  await click("Stop");
  await shown(".headline").toContain("Stopped after");
  const isKept = async () =>
    Boolean(await caches.match(new URL("help/tutorial.html", location.href)));
  await expect.poll(() => page.evaluate(isKept)).toBe(true);
});

// The page as a user handles it.
import { readFile } from "node:fs/promises";
import { test as base, expect, type Page } from "@playwright/test";
import { fixture } from "./models.ts";

export class Playground {
  constructor(readonly page: Page) {}

  get model() {
    return this.page.getByLabel("Model");
  }
  get value() {
    return this.page.getByTestId("value");
  }
  get graph() {
    return this.page.getByTestId("strategy-graph");
  }

  get policy() {
    return this.page.getByTestId("policy");
  }
  get sources() {
    return this.page.getByLabel("Examples and drafts");
  }
  get drafts() {
    return this.sources.locator("optgroup[label=Yours] option");
  }

  button(name: string) {
    return this.page.getByRole("button", { name, exact: true });
  }
  field(label: string) {
    return this.page.getByLabel(label, { exact: true });
  }
  figure(name: string) {
    return this.page.getByRole("figure", { name });
  }
  tab(name: string) {
    return this.page.getByRole("tab", { name }).click();
  }

  async open(address = "./") {
    await this.page.goto(address);
    await expect(this.value).toBeVisible();
  }

  async example(file: string) {
    await this.sources.selectOption(file);
    await expect(this.value).toBeVisible();
  }

  async solve(text: string) {
    await this.model.fill(text);
    await this.button("Run").click();
    await expect(this.value).toBeVisible();
  }

  async share(): Promise<string> {
    await this.button("Share").click();
    await expect(this.page.getByText("Link copied")).toBeVisible();
    return this.page.url();
  }

  async drop(name: string, content: Buffer) {
    const dataTransfer = await this.page.evaluateHandle(
      ([file, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], file));
        return transfer;
      },
      [name, [...content]] as const,
    );
    await this.model.dispatchEvent("drop", { dataTransfer });
  }

  async openFiles(files: Record<string, string | Buffer>) {
    const chosen = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "text/plain",
      buffer: Buffer.from(content),
    }));
    await this.page.locator("input[type=file]").setInputFiles(chosen);
  }

  async download(name: string): Promise<string> {
    const download = this.page.waitForEvent("download");
    await this.page.getByRole("tabpanel").getByRole("button", { name }).first().click();
    return readFile(await (await download).path(), "utf8");
  }
}

/** Opens the page, and fails the test on a script error, a policy violation or a foreign request. */
export const test = base.extend<{ app: Playground }>({
  app: async ({ page, context, baseURL }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(baseURL as string))
        faults.push(request.url());
    });
    const app = new Playground(page);
    // A link with a strategy opens without a search, which keeps the tests quick.
    await app.open(`./${(await fixture("link-v1.txt")).trim()}`);
    await use(app);
    expect(faults).toEqual([]);
  },
});

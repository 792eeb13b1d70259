import { expect } from "@playwright/test";
import { fixture, seesaw, test } from "./playground.ts";

test("a pasted model is drawn, solved and shown", async ({ app, page }) => {
  await app.model.fill(seesaw({}, ["rise", "fall"]));
  await expect(page.getByRole("figure", { name: "The MDP" }).locator(".node")).toHaveText([
    /rise/,
    /fall/,
  ]);
  await expect(page.getByText("Out of date")).toBeVisible();
  await page.getByLabel("Memory K").fill("2");
  await page.getByLabel("Steps").fill("200");
  await app.button("Run").click();
  await expect(app.value).toHaveText("0.1000");
  await expect(page.getByText("proved optimal")).toBeVisible();
  await expect(app.graph).toContainText("fall");
  await expect(page.getByTestId("histograms").getByRole("img")).toHaveCount(2);
  await expect(page.getByText("Out of date")).toBeHidden();
});

test("controls and text agree, and a moved control solves again", async ({ app, page }) => {
  await app.solve(seesaw({ window: 7 }));
  await expect(page.getByLabel("Window d")).toHaveValue("7");
  await page.getByLabel("Window d").fill("4");
  await expect(app.model).toContainText('"window": 4');
  await expect(app.value).toHaveText("0.0000");
  await page.getByLabel("d slider").press("ArrowLeft");
  await expect(app.value).toHaveText("0.1667");
});

test("an error is underlined, the text stays, and the next run works", async ({ app, page }) => {
  await app.model.fill(seesaw({ windwo: 3 }));
  await expect(page.getByRole("alert")).toContainText("windwo");
  await expect(page.locator(".cm-lintRange-error")).toContainText("windwo");
  await app.button("Run").click();
  await expect(page.getByRole("alert")).toContainText('"window"');
  await expect(app.model).toContainText("windwo");
  await app.solve(seesaw());
  await expect(app.value).toHaveText("0.1000");
  await expect(page.getByRole("alert")).toBeHidden();
});

test("the schema gives hover help and completion", async ({ app, page }) => {
  await app.model.getByText('"payoffs"').hover();
  await expect(page.locator(".cm-help")).toContainText(/payoff/i);
  await app.model.fill("{");
  await app.model.pressSequentially('"vert');
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText(["vertices"]);
});

test("a dropped UTF-16 file is read as a clean one", async ({ app, page }) => {
  const bytes = [
    ...Buffer.from(`\ufeff${seesaw({}, ["Größe", "下"]).replaceAll("\n", "\r\n")}`, "utf16le"),
  ];
  const dataTransfer = await page.evaluateHandle((content) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([new Uint8Array(content)], "saved.json"));
    return transfer;
  }, bytes);
  await app.model.dispatchEvent("drop", { dataTransfer });
  await expect(app.value).toHaveText("0.1000");
  await expect(app.graph).toContainText("Größe");
});

test("a PRISM file gets its constants, window and Eval from the form", async ({ app, page }) => {
  const buffer = Buffer.from(await fixture("machine.prism"));
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "machine.prism", mimeType: "text/plain", buffer });
  await page.getByLabel("N", { exact: true }).fill("6");
  await page.getByLabel("Window d").fill("2");
  await page.getByLabel("Eval").fill("-cups");
  await expect(app.value).toHaveText("-3.0000");
  await app.tab("Export");
  await expect(page.locator("pre")).toHaveText(
    "winmp solve model.prism --window 2 --eval -cups --const N=6",
  );
});

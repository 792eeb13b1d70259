import { expect } from "@playwright/test";
import { seesaw, TABLE } from "./support/models.ts";
import { Playground, test } from "./support/playground.ts";

test("a paste, a file and an example leave a draft whole", async ({ app }) => {
  await app.solve(seesaw({ name: "First", window: 3 }));
  await app.solve(seesaw({ name: "Second" }));
  await app.openFiles({ "third.csv": TABLE });
  await expect(app.value).toHaveText("-2.0000");
  await app.model.press("ControlOrMeta+a");
  await app.model.press("Delete");
  await app.model.pressSequentially("mdp");
  await app.example("two-states");
  await expect(app.drafts).toHaveText([/^Untitled/, /^third\.csv/, /^Second/, /^First/]);
  for (const [index, value] of ["-2.0000", "0.1000", "0.1667"].entries()) {
    await app.sources.selectOption(await app.drafts.nth(index + 1).getAttribute("value"));
    await expect(app.value).toHaveText(value);
  }
});

test("drafts have New, Duplicate, Rename, a history, and a Delete that can be undone", async ({
  app,
  page,
}) => {
  await app.button("New").click();
  await expect(page.getByText("requirements met", { exact: true })).toBeVisible();
  await app.solve(seesaw({ name: "Swing" }));
  await app.button("Duplicate").click();
  await app.field("Window d").fill("3");
  await expect(app.value).toHaveText("0.1667");
  await app.button("Rename").click();
  await app.field("Title").fill("Short swing");
  await app.button("Save").click();
  await expect(app.drafts).toHaveText([/^Short swing/, /^Swing/, /^New model/]);

  await app.button("Delete").click();
  await expect(app.drafts).toHaveText([/^Swing/, /^New model/]);
  await expect(app.value).toHaveText("0.1000");
  await page.getByRole("status").getByRole("button", { name: "Undo" }).click();
  await expect(app.value).toHaveText("0.1667");
  await page.reload();
  await expect(app.drafts).toHaveText([/^Short swing/, /^Swing/, /^New model/]);

  for (const [line, value] of [
    ['"window": 5', "0.1000"],
    ['"window": 3', "0.1667"],
  ] as const) {
    await app.button("History").click();
    await expect(page.getByRole("dialog").locator("pre")).toHaveText([new RegExp(line)]);
    await app.button("Restore").click();
    await expect(app.value).toHaveText(value);
  }
});

test("Undo takes back typing, a control and a paste", async ({ app }) => {
  await app.solve(TABLE);
  await app.field("Eval").fill("reward");
  await expect(app.value).toHaveText("1.0000");
  await app.solve(seesaw());
  await app.model.pressSequentially("oops");
  for (const value of ["0.1000", "1.0000", "-2.0000"]) {
    await app.model.press("ControlOrMeta+z");
    await expect(app.value).toHaveText(value);
    await expect(app.model).not.toContainText("oops");
  }
  await app.model.press("ControlOrMeta+Shift+z");
  await expect(app.field("Eval")).toHaveValue("reward");
  await expect(app.drafts).toHaveCount(2);
});

test("Back and Reload return to what was open, with its tab and its result", async ({
  app,
  page,
}) => {
  await app.solve(seesaw({ window: 3 }));
  await app.tab("Graph");
  const found = await page.getByText("Found in").textContent();
  await app.example("two-states");
  await app.tab("Windows");
  await page.reload();
  await expect(app.sources).toHaveValue("two-states");
  await expect(app.figure("Histogram of y")).toBeVisible();
  await page.goBack();
  await expect(app.graph).toContainText("down");
  await expect(page.getByText("Found in")).toHaveText(found as string);
  await page.goBack();
  await expect(app.value).toHaveText("0.5000");
  await page.goForward();
  await expect(app.value).toHaveText("0.1667");
});

test("two tabs that edit one draft each keep their own", async ({ app, context }) => {
  await app.solve(seesaw({ window: 3 }));
  const other = new Playground(await context.newPage());
  await other.open();
  await other.field("Window d").fill("5");
  await expect(app.drafts).toHaveCount(2);
  await app.page.reload();
  await other.page.reload();
  await expect(app.value).toHaveText("0.1667");
  await expect(other.value).toHaveText("0.1000");
});

for (const [error, words] of [
  ["QuotaExceededError", "no room"],
  ["SecurityError", "blocks"],
] as const) {
  test(`a storage that throws ${error} is said, and the tab keeps the draft`, async ({
    app,
    page,
  }) => {
    await page.evaluate((name) => {
      Storage.prototype.setItem = () => {
        throw new DOMException("refused", name);
      };
    }, error);
    await app.solve(seesaw({ window: 3 }));
    await app.solve(TABLE);
    await expect(page.getByRole("status")).toContainText("2 drafts will be lost");
    await expect(page.getByRole("status")).toContainText(words);
    await page.goBack();
    await expect(app.value).toHaveText("0.1667");
  });
}

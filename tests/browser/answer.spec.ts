import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { LONG_SENDER, seesaw, sender, YARD } from "./support/models.ts";
import { test } from "./support/playground.ts";

test("the first view says how good, whether the rules hold, and what to do", async ({
  app,
  page,
}) => {
  await app.solve(sender());
  await expect(page.getByTestId("quality")).toContainText(/averages -1\.0000.*that is proved/);
  await expect(app.figure("Windows by their Eval")).toBeVisible();
  const compliance = page.getByTestId("compliance");
  await expect(compliance).toContainText("✓ metalways(total(air) <= cap): no window breaks it");
  // A third of the steps send, and never two in a row.
  await expect(compliance).toContainText("has Eval 0 (33.3% of windows)");
  await expect(app.figure("The worst window")).toContainText("wait, 2 steps");
  await expect(app.policy.getByRole("row", { name: "send" })).toHaveText([/clear.*33\.3%/]);
});

test("a gap is put into words, and one click closes it", async ({ app, page }) => {
  await app.solve(sender({ memory: 1 }));
  await expect(page.getByTestId("quality")).toContainText(
    /below -1\.0000.*gap to the best is at most 1\./,
  );
  await app.button("Use K = 2").click();
  await expect(app.value).toHaveText("-1.0000");
  await expect(app.field("Memory K")).toHaveValue("2");
});

test("requirements that conflict are named", async ({ app, page }) => {
  const require = ["always(total(air) <= 1)", "always(bits >= 0)", "average(air) >= 0.75"];
  await app.solve(sender({ require }));
  await expect(page.getByText("proved impossible")).toBeVisible();
  await expect(page.getByTestId("compliance")).toContainText("requirements 1 and 3 together");
});

test("a model with variables gets a map, a tree and a table", async ({ app }) => {
  await app.solve(YARD);
  await app.policy.getByRole("button", { name: "Map" }).click();
  await expect(
    app.figure("Map of the choices").locator(".cell", { hasText: "y 4, x 4" }),
  ).toContainText("drop");
  await app.policy.getByRole("button", { name: "Tree" }).click();
  await expect(app.policy.getByRole("list").first()).toContainText(
    /if [xy] <= \d.*east.*otherwise.*north|north.*otherwise.*east/,
  );
  await app.policy.getByRole("button", { name: "Table" }).click();
  await expect(app.policy.getByRole("row", { name: "x=2,y=1" })).toHaveText(/east|north/);
});

test("an optimum in a deadlock is pointed out", async ({ app, page }) => {
  await app.solve(`mdp
module chores
  left : [0..2] init 2;
  [rest] left > 0 -> true;
  [work] left > 0 -> (left' = left - 1);
endmodule
rewards "cost" left > 0 : 1; endrewards`);
  await app.field("Eval").fill("cost");
  await expect(page.getByText("sits in a deadlock")).toBeVisible();
  await expect(page.getByText("with no way out")).toContainText("100% of the long run in left=0");
  await app.solve(seesaw());
  await expect(page.getByText("sits in a deadlock")).toBeHidden();
});

test("a sliding controller is offered, explained, followed and exported", async ({ app, page }) => {
  await app.solve(LONG_SENDER.replace('"sliding"', '"auto"'));
  await app.button("Try sliding").click();
  await expect(page.getByText("Sliding controller, d = 32")).toBeVisible();
  // At most a quarter of the steps send, and each delivers at most 3.
  expect(Number(await app.value.textContent())).toBeGreaterThanOrEqual(-0.76);
  expect(Number(await app.value.textContent())).toBeLessThan(-0.6);
  await expect(page.getByTestId("quality")).toContainText("give or take");
  await expect(app.policy).toContainText("total of air in the last 31 steps");
  await expect(app.policy.getByRole("listitem").first()).toHaveText(
    /In clear: .*send.*wait.*from 8 on/,
  );
  await expect(
    app.figure("Choice by state and total").locator(".cell", { hasText: /clear, total.* 8:/ }),
  ).toContainText(": wait (");
  await app.tab("Simulate");
  await page.getByTestId("options").getByRole("button", { name: "noisy" }).click();
  await expect(page.getByTestId("step")).toContainText(/Step 63: \w+ → noisy/);
  await app.tab("Export");
  expect(await app.download("Python")).toContain("class Controller");
  for (const name of ["Graph", "Windows"]) await app.tab(name);
  await expect(app.figure("Joint distribution")).toBeVisible();
});

test("the tutorial goes as it says", async ({ app, page }) => {
  const tutorial = await readFile(new URL("../../docs/tutorial.md", import.meta.url), "utf8");
  await app.solve(/```json\n(.*?)```/s.exec(tutorial)?.[1] as string);
  expect(tutorial).toContain(`${await app.value.textContent()}`.replace("-", "−"));
  await app.button("Add a requirement").click();
  await app.field("Of the payoff").selectOption("air");
  await app.field("Limit").fill("6");
  await app.button("Add").click();
  expect(tutorial).toContain(await app.field("Requirement 1").inputValue());
  await app.button("Try sliding").click();
  await expect(page.getByText("requirements met", { exact: true })).toBeVisible();
  await expect(app.value).toHaveText(/^-0\.6[89]/);
  await expect(app.policy.getByRole("listitem").first()).toHaveText(
    /In good: send if the total is at most 5; wait/,
  );
});

import { expect } from "@playwright/test";
import { fixture, seesaw, sender, TABLE, YARD } from "./support/models.ts";
import { test } from "./support/playground.ts";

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

test("a PRISM file gets its constants, window and Eval from the form", async ({ app, page }) => {
  await app.openFiles({ "machine.prism": await fixture("machine.prism") });
  await page.getByLabel("N", { exact: true }).fill("6");
  await page.getByLabel("Window d").fill("2");
  await page.getByLabel("Eval", { exact: true }).fill("-cups");
  await expect(app.value).toHaveText("-3.0000");
  await app.tab("Export");
  await expect(page.getByTestId("command")).toHaveText(
    "winmp solve model.prism --window 2 --eval -cups --const N=6",
  );
});

test("a file in Windows-1252 keeps its names, with a warning", async ({ app, page }) => {
  await app.openFiles({ "old.json": Buffer.from(seesaw({}, ["Größe", "été"]), "latin1") });
  await expect(app.policy).toContainText("Größe");
  await expect(page.getByText("read as Windows-1252")).toBeVisible();
});

test("PRISM's explicit files open together, as one JSON model", async ({ app, page }) => {
  await app.openFiles({ "lamp.lab": '0="init"\n0: 0\n' });
  await expect(page.getByText("Choose one model")).toBeVisible();
  await app.openFiles({
    "lamp.sta": "(lit)\n0:(false)\n1:(true)\n",
    "lamp.tra": "2 2\n0 1 1\n1 0 1\n",
    "lamp.srew": "2 1\n1 5\n",
  });
  await expect(app.field("Eval")).toHaveValue("-reward");
  await page.getByLabel("Window d").fill("2");
  await page.getByLabel("Eval", { exact: true }).fill("reward");
  await expect(app.value).toHaveText("2.5000");
  await app.tab("Graph");
  await expect(app.graph).toContainText("lit=true");
});

test("an exported DRN chain, pasted back, has the same value", async ({ app, page }) => {
  await app.solve(seesaw({ window: 3 }));
  await app.tab("Export");
  await app.model.fill(await app.download("DRN"));
  await expect(app.field("Eval")).toHaveValue("-x");
  await page.getByLabel("Window d").fill("3");
  await page.getByLabel("Eval", { exact: true }).fill("abs(x - 0.5)");
  await expect(page.getByTestId("command")).toContainText("model.drn --window 3");
  await expect(app.value).toHaveText("0.1667");
});

test("a pasted model is solved and drawn, and an edit dates its result", async ({ app, page }) => {
  await app.model.fill(sender({ name: "Sender" }));
  await expect(app.value).toHaveText("-1.0000");
  await expect(page.getByText("proved optimal")).toBeVisible();
  await app.tab("MDP");
  await expect(app.figure("The MDP").locator(".node")).toHaveText([/clear/, /noisy/]);
  await app.model.fill(sender({ name: "Sender", window: 3 }));
  await expect(page.getByText("Out of date")).toBeVisible();
  await expect(page.getByText("proved optimal")).toBeHidden();
  await app.button("Run").click();
  await expect(app.value).toBeVisible();
  await expect(page.getByText("Out of date")).toBeHidden();
});

test("a dropped UTF-16 file is read as a clean one", async ({ app }) => {
  const text = `\ufeff${seesaw({}, ["Größe", "下"]).replaceAll("\n", "\r\n")}`;
  await app.drop("saved.json", Buffer.from(text, "utf16le"));
  await expect(app.value).toHaveText("0.1000");
  await expect(app.policy).toContainText("Größe");
});

test("PRISM pasted over an example leaves nothing of that in the controls", async ({
  app,
  page,
}) => {
  await app.example("pumps");
  await app.model.fill(await fixture("machine.prism"));
  await expect(page.getByRole("alert")).toHaveText(/leaves N open\. Give a value/);
  for (const label of ["Window d", "Eval"]) await expect(app.field(label)).toHaveValue("");
  await expect(app.field("Requirement 1")).toBeHidden();
  await expect(app.value).toBeHidden();
  await app.field("N").fill("1");
  await app.tab("Compare");
  await expect(page.getByText("To see two strategies")).toBeVisible();
});

test("tables, arrays and Gymnasium's tables get a start, and no flags", async ({ app, page }) => {
  const arrays = {
    P: [
      [
        [1, 0],
        [1, 0],
      ],
      [
        [0, 1],
        [1, 0],
      ],
    ],
    R: [
      [1, 5],
      [0, 0],
    ],
  };
  const dump =
    "{0: {0: [(1.0, 0, 1.0, False)], 1: [(1.0, 1, 7.0, False)]}, 1: {0: [(1.0, 0, 0.0, False)]}}";
  for (const [text, value] of [
    [TABLE, "-2.0000"],
    [JSON.stringify(arrays), "-2.5000"],
    [dump, "-3.5000"],
  ] as const) {
    await app.model.fill(text);
    await expect(app.value).toHaveText(value);
    await expect(app.field("Eval")).toHaveValue("-reward");
    await app.field("Window d").fill("3");
    await expect(page.getByText("d = 3.")).toBeVisible();
    await expect(app.model).not.toContainText("window");
    await expect(page.locator("main")).not.toContainText("--", { useInnerText: true });
  }
  await app.drop("loose.csv", Buffer.from(TABLE.replaceAll(",", ";").replaceAll("0.5", "0,45")));
  await expect(page.getByRole("alert")).toContainText("0.9");
  await expect(page.getByRole("alert")).not.toContainText("--");
  await app.button("Normalise").click();
  await expect(app.value).toHaveText("-2.0000");
});

test("a click puts a payoff's name into Eval", async ({ app }) => {
  await app.solve(sender({ eval: undefined, require: undefined }));
  await app.button("bits").click();
  await expect(app.field("Eval")).toHaveValue("-bits");
  await expect(app.value).toHaveText("-1.5000");
  await app.button("air").click();
  await expect(app.field("Eval")).toHaveValue("-bits + air");
  await expect(app.value).toHaveText("-1.0000");
});

test("every constant is a control, and a decimal comma is no thousands mark", async ({
  app,
  page,
}) => {
  await app.solve(sender());
  await app.field("worth").fill("");
  await app.field("worth").pressSequentially("1,5");
  await expect(app.value).toHaveText("-0.5000");
  await expect(app.field("worth")).toHaveValue("1,5");
  await app.field("cap slider").press("ArrowRight");
  await expect(app.value).toHaveText("-0.7500");
  for (const [label, typed] of [
    ["Steps", "1,000"],
    ["Window d", "1,5"],
  ] as const) {
    await app.field(label).fill(typed);
    await expect(page.getByRole("alert")).toContainText(/1,000|1\.5/);
    await app.button("Undo").click();
    await expect(page.getByRole("alert")).toBeHidden();
  }

  // From x = 1 or 2, the corner is 6 or 5 steps away, and leaving it takes one.
  await app.solve(YARD);
  await app.field("prize").fill("13");
  await expect(app.value).toHaveText("-2.0000");
  await expect(page.getByText("In the text: 2")).toBeVisible();
  await app.model.fill(YARD.replace("prize = 2", "prize = 26"));
  await expect(app.field("prize")).toHaveValue("26");
});

test("requirements are worded, edited and removed in their own fields", async ({ app, page }) => {
  await app.solve(sender({ require: undefined, window: 1 }));
  await app.button("Add a requirement").click();
  await app.field("Of the payoff").selectOption("air");
  await app.field("Over the last").fill("2");
  await app.button("Add").click();
  await expect(app.field("Requirement 1")).toHaveValue("always(total(air) <= 1)");
  await expect(app.field("Window d")).toHaveValue("2");
  await expect(app.value).toHaveText("-1.0000");
  await app.field("Requirement 1").fill("always(total(iar) <= 1)");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("iar");
  await app.button("Remove rule 1").click();
  await expect(app.value).toHaveText("-1.5000");
});

test("the initial state can be chosen", async ({ app, page }) => {
  const vertices = [
    { id: "rich", pay: [4], next: ["rich"] },
    { id: "poor", pay: [1], next: ["poor"] },
  ];
  await app.solve(seesaw({ vertices, eval: "-x" }));
  await page.getByText("More settings").click();
  await app.field("Initial state").fill("poor");
  await expect(app.value).toHaveText("-1.0000");
});

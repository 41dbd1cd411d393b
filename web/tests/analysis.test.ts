import { corners, expect, test } from "./fixtures";

test("a planner's whole job", async ({ page, editor, context }, info) => {
  const towns = Array.from({ length: 16 }, (_, i) =>
    `T${i + 1};${46 + ((i * 7) % 16) / 20};${7 + i / 12 + ((i * 5) % 3) / 30}`.replaceAll(".", ","),
  );
  const look = (name: string) => page.screenshot({ path: info.outputPath(`${name}.png`) });
  await editor.visit();
  await editor.choose(["towns.csv", ["Name;Lat;Lng", ...towns].join("\r\n")]);
  await page.getByRole("dialog").getByLabel("Suggest links").selectOption("No");
  await expect(page.getByRole("dialog")).toContainText("16 sites, 0 links");
  await look("import");
  await editor.button("Open as a new scenario").click();
  await expect(editor.result).toContainText("No route joins");
  await editor.panel.getByRole("button", { name: "Suggest links" }).click();
  const tree = await editor.cost();

  await editor.find("T1");
  for (const key of ["k", "b", "k", "b"]) await page.keyboard.press(key);
  const withBuilt = await editor.cost();
  expect(withBuilt).toBeLessThan(tree);
  for (let town = 1; town <= 8; town++) {
    await editor.find(`T${town}`);
    await page.keyboard.press("2");
  }
  const eight = await editor.cost();
  expect(eight).toBeGreaterThan(withBuilt);
  await page.keyboard.press("f");

  await editor.tab("Routes");
  await expect(editor.panel).toContainText(/T1 to T8\s*Primary \d+ links?, [\d.]+ km[\s\S]*Backup \d+ links/);
  await look("routes");
  await editor.tab("Failures");
  await page
    .getByRole("button", { name: /^Link T/ })
    .first()
    .click();
  await expect(editor.panel).toContainText(/\d sites? cut off from T1/);
  await look("failures");
  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  await editor.tab("Prices");
  await editor.find("T16");
  const price = await page.getByText("Making it protected adds").locator("+ dd").textContent();
  await expect(page.locator(".progress")).toHaveAttribute("data-done", "true");
  await page.keyboard.press("2");
  await editor.costs(Number((eight + Number(price)).toFixed(2)));
  await editor.tab("Compare");
  await expect(editor.panel).toContainText(`+${price} against the baseline`);
  await page.locator("#canvas").press("f");
  await look("compare");

  const report = await context.newPage();
  await report.setContent(String(await editor.download(/^Report/)));
  await expect(report.locator("h2")).toHaveText([
    "Bill of quantities",
    "Build list",
    "Already built",
    "Rings",
    "Failures",
    "Availability",
    "Routes of protected sites",
    "Assumptions",
  ]);
  await expect(report.locator(".total").last()).toContainText(String(await editor.cost()));
  expect((await report.pdf({ path: info.outputPath("report.pdf") })).length).toBeGreaterThan(10_000);
});

test("an infeasible scenario offers fixes that apply in one click and undo in one", async ({
  page,
  editor,
}, info) => {
  await editor.blank();
  await editor.drawTriangle();
  await editor.drag(corners.c, [620, 420]);
  await page.keyboard.press("Control+a");
  await page.keyboard.press("2");
  for (const [fix, cost] of [
    [/^Add a link B–D/, 180],
    [/^Lower D to connected/, 160],
  ] as const) {
    await expect(editor.result).toContainText("uses the link C–D");
    await page.keyboard.press("Escape");
    await expect(page.getByRole("button", { name: /^Lower D/ })).toBeVisible();
    await page.screenshot({ path: info.outputPath("infeasible.png") });
    await page.getByRole("button", { name: fix }).first().click();
    await editor.costs(cost);
    await editor.button("Undo").click();
  }
});

test("failures by click, shared ducts, and the price of a link", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await editor.tab("Prices");
  await page.mouse.click(380, 360);
  await expect(editor.panel).toContainText("worth buying at any cost below 40");
  await editor.tab("Failures");
  await page.mouse.click(...corners.b);
  await expect(editor.panel).toContainText("1 site cut off from A: C.");
  await editor.button("Built today").click();
  await expect(editor.panel).toContainText("2 sites not joined to the hub");
  await editor.button("The design").click();
  await editor.example("Shared bridge");
  await expect(editor.panel).toContainText("Cutting the duct “Old Bridge”");
  await expect(editor.panel).toContainText("only warns of shared ducts");
});

test("a link can open as an exercise", async ({ page, editor, stranger }) => {
  await editor.visit();
  await editor.example("Steiner junction");
  await editor.button("Share").click();
  await page.getByLabel("Open as an exercise").check();
  await stranger.visit(await page.getByLabel("Private link", { exact: true }).inputValue());
  await expect(stranger.panel).toContainText("Not valid yet");
  await expect(stranger.result).not.toHaveAttribute("data-cost");
  await expect(stranger.panel).not.toContainText("180");
  await stranger.find("North");
  for (const key of ["k", "Enter", "k", "Enter"]) await stranger.page.keyboard.press(key);
  await expect(stranger.panel).toContainText(/met, at 27\.\d+ \(15\.\d%\) above the optimum/);
  await stranger.button("Show the answer").click();
  await stranger.costs(180.06);
});

test("the algorithm can be watched, step by step or by its decomposition", async ({ page, editor }) => {
  await editor.visit();
  await editor.example("Ring of rings");
  await editor.tab("Learn");
  await expect(editor.panel).toContainText("Step 1 of 6. Eliminate j = B");
  await editor.button("Forward").click();
  await expect(editor.panel).toContainText("Step 2 of 6");
  await editor.button("Back").click();
  await expect(page.locator(".states tbody").first()).toContainText(/∞\s*4\s*4\s*∞/);
  await page.getByLabel("Step", { exact: true }).press("End");
  await expect(editor.panel).toContainText("The design costs 23.");
  await editor.example("Metro core");
  await expect(editor.panel).toContainText(/presolve took out 27 of 48 links.*Series-parallel pieces\s*27/s);
  await expect(editor.panel).not.toContainText(/\b0 links/);
  await editor.button("Start").click();
  await editor.button("Back").click();
  await expect(editor.panel).toContainText("Gadgets now stand for 6 pieces");
});

// The steps of a mesh: a real run of the reductions and of branch-and-cut.
import type { Page } from "@playwright/test";
import { type Editor, expect, twinpath } from "./fixtures";
import { test } from "./mapping";
import { network } from "./planning";

const said = ({ page }: Editor) => page.locator(".slide").getByRole("status");
const gauge = ({ page }: Editor) => page.locator(".gauge");
const slider = (page: Page) => page.getByLabel("Step", { exact: true });

async function learn(editor: Editor) {
  await editor.tab("Learn");
  await expect(said(editor)).toContainText(/^1 of \d+\./);
}

async function forwardTo(editor: Editor, text: string) {
  while (!(await said(editor).textContent()).includes(text)) {
    await expect(editor.button("Forward")).toHaveAttribute("aria-disabled", "false");
    await editor.button("Forward").click();
  }
}

test("a mesh is stepped through from its blocks to its proof", async ({ page, editor, map }) => {
  await editor.visit();
  await editor.example("Branch and cut");
  const answer = await map.texts();
  await learn(editor);
  const forward = await editor.button("Forward").boundingBox();
  await expect(said(editor)).toContainText("The network comes apart at Moss");
  await expect(editor.panel).toContainText("The answer on screen was proved by branch-and-cut.");
  await expect(gauge(editor)).toHaveText(/Bound 26\s+No design yet/);

  await forwardTo(editor, "only at Birch and Elm");
  await expect(page.getByRole("img", { name: "The gadget’s links cost 43" })).toBeVisible();
  expect(await map.texts()).toContain("43");
  await forwardTo(editor, "A first design");
  await expect(gauge(editor)).toContainText("Best cost 277");

  await forwardTo(editor, "such as ½ of Fern–Holt");
  expect(await map.texts()).toEqual(expect.arrayContaining(["½", "¼", "¾"]));
  await expect(gauge(editor)).toContainText("Bound 230");
  await editor.button("Forward").click();
  await expect(said(editor)).toContainText("These 3 links carry 1.5, but 2 are needed.");
  await expect(editor.panel).toContainText("The set: Cedar and Glen");
  await expect(page.locator(".step-figures tr")).toHaveText([
    /Cedar–Dale\s*¾/,
    /Glen–Holt\s*½/,
    /Cedar–Ivy\s*¼/,
  ]);
  await editor.button("Forward").click();
  await expect(gauge(editor)).toContainText("Bound 255");

  await editor.button("Branch").click();
  await expect(said(editor)).toContainText("with Fern–Holt, and without Fern–Holt");
  await forwardTo(editor, "Without Fern–Holt: pruned");
  expect(await map.texts()).toContain("✕");
  await forwardTo(editor, "With Fern–Holt: pruned");
  await page.keyboard.press("ArrowRight");
  await expect(said(editor)).toContainText("The bound meets the cost");
  await expect(gauge(editor)).toHaveText(/Bound 259\s+Best cost 259/);
  await expect(editor.panel).toContainText(/Cuts\s*2 shown, \d+ left out/);
  await editor.costs(259);
  expect((await map.texts()).sort()).toEqual(answer.sort());
  expect(await editor.button("Forward").boundingBox()).toEqual(forward);
});

test("every mesh of the gallery ends on its answer, with the bound on its side all the way", async ({
  page,
  editor,
}) => {
  await editor.visit();
  for (const name of [
    "Regional fibre",
    "Small town",
    "Metro core",
    "Wind farm",
    "Steiner junction",
    "5,000 sites",
  ]) {
    await editor.example(name);
    const cost = await editor.cost();
    await learn(editor);
    const figures = async () =>
      (await gauge(editor).locator("b").allTextContents()).map((text) => Number(text.replace(/[^\d.]/g, "")));
    await slider(page).focus();
    for (let step = Number(await slider(page).getAttribute("max")); step > 0; step--) {
      const [bound, best = cost] = await figures();
      expect([bound, cost, best].toSorted((a, b) => a - b)).toEqual([bound, cost, best]);
      await page.keyboard.press("ArrowRight");
    }
    expect(await figures()).toEqual([cost, cost]);
  }
});

test("under a budget the steps bound the value", async ({ page, editor }) => {
  await editor.visit();
  await editor.example("Fibre on a budget");
  await learn(editor);
  await slider(page).press("End");
  await expect(gauge(editor)).toHaveText(/Bound ([\d,]+)\s+Best value \1$/);
  await expect(said(editor)).toContainText("the least cost of that value: 14,947,034.29 EUR");
});

test("in a tie the last step draws the answer, and says so", async ({ page, editor }) => {
  const square = network("A2:0,0 B2:100,0 C2:100,100 D2:0,100", "AB:1 BC:1 CD:1 DA:1 AC:1 BD:1");
  await editor.visit();
  const endings = [];
  for (const design of [
    [0, 1, 2, 3],
    [0, 2, 4, 5],
    [1, 3, 4, 5],
  ]) {
    await editor.open({ ...square, name: `Ring ${design.join("")}`, design });
    await editor.costs(4);
    await learn(editor);
    await slider(page).press("End");
    endings.push(/another design that is just as good/.test(await editor.panel.textContent()));
  }
  expect(endings.sort()).toEqual([false, true, true]);
});

test("the answer's own proof is named, with its width", async ({ editor }) => {
  await editor.visit();
  await editor.open(twinpath("generate treewidth-3 --nodes 6000"));
  await learn(editor);
  await expect(editor.panel).toContainText("a dynamic program over a tree decomposition of width 3");
});

test("a search that runs or is stopped is not said to have ended", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(twinpath("generate geometric --nodes 900"));
  await learn(editor);
  await expect(editor.panel).toContainText("The search for the answer on screen is still running.");
  await editor.button("Stop").click();
  await slider(page).press("End");
  await expect(said(editor)).toContainText("The recording stops");
  await expect(editor.panel).toContainText(/answer on screen (is paused|was stopped)/);
  await expect(editor.panel).not.toContainText(/search ended|was proved/);

  const stopped = await gauge(editor).textContent();
  await editor.button("Record for longer").click();
  await editor.button("Stop recording").click();
  await expect(editor.button("Record for longer")).toBeVisible();
  await expect(gauge(editor)).toHaveText(stopped);
});

test("a mesh without a design says why", async ({ editor }) => {
  await editor.visit();
  await editor.open(network("A2:0,0 B2:9,0 C2:9,9 D2:0,9 E2:20,0", "AB:1 BC:1 CD:1 DA:1 AC:1 BD:1 BE:1"));
  await editor.tab("Learn");
  await expect(editor.page.locator("#tab")).toContainText(/There is no design\..*B–E/s);
});

test("presolve's rows each take one line on a phone", async ({ page, editor }) => {
  await page.setViewportSize({ width: 390, height: 844 });
  await editor.visit();
  await editor.example("5,000 sites");
  await learn(editor);
  const rows = page.locator(".presolve tr");
  await expect(rows).toContainText(["Dead ends and bridges", "Series-parallel pieces"]);
  for (const row of await rows.all()) expect((await row.boundingBox()).height).toBeLessThan(30);
});

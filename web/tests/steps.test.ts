import AxeBuilder from "@axe-core/playwright";
import { type Editor, expect } from "./fixtures";
import { atRest } from "./layout";
import { test } from "./mapping";
import { pixelsOf } from "./pixels";

const seriesParallel = ["Ring of rings", "Bow tie", "Shared bridge", "Grötschel"];

function heading({ panel }: Editor) {
  return panel.locator(".slide > [role=status]");
}

/** The figure of a state in a step's table, by their places. The last column is the new piece. */
function figure({ panel }: Editor, state: number, column: number) {
  return panel
    .locator(".states tbody")
    .nth(state)
    .locator("td:not([colspan])")
    .nth(column)
    .getByRole("button");
}

/** How many pixels the links that are drawn as bought take. */
function boughtPixels({ page }: Editor) {
  return pixelsOf(page, "accent");
}

async function learn(editor: Editor, example: string) {
  await editor.example(example);
  if (!(await heading(editor).isVisible())) await editor.tab("Learn");
  await expect(heading(editor)).toContainText("Step 1 of");
}

async function lastStepOfRingOfRings(editor: Editor) {
  await editor.visit();
  await learn(editor, "Ring of rings");
  await editor.button("Choose").click();
  await editor.button("Back").click();
  await expect(heading(editor)).toContainText("Step 6 of 6. Eliminate j = F (protected)");
}

test("a state shows its meaning, and every case with its sum or its obstacle", async ({ page, editor }) => {
  await lastStepOfRingOfRings(editor);
  await expect(page.locator(".states tbody").nth(4)).toContainText(
    "Joins A and G, by way of every protected site",
  );
  await figure(editor, 4, 3).click();
  await expect(page.locator(".cases li")).toHaveText([
    /^1 .*7 \+ 14 \+ 2 = 23, loses$/,
    /^2 .*Ruled out: it does not ensure a second path for D$/,
    /^3 .*3 \+ 14 \+ 2 = 19, wins ✓$/,
    /^4 .*Ruled out: it does not ensure a second path for D$/,
    /^5 .*Ruled out: it does not ensure a second path for F$/,
  ]);
  await figure(editor, 0, 3).click();
  await expect(page.locator(".cases").first()).toContainText("= ∞, impossible");
});

test("a state or a case draws its links when it is picked, and no button moves", async ({ page, editor }) => {
  await lastStepOfRingOfRings(editor);
  await expect.poll(() => boughtPixels(editor)).toBe(0);
  await figure(editor, 0, 2).click();
  await expect(page.locator(".unfolded")).toContainText("It takes F–G (2).");
  await expect.poll(() => boughtPixels(editor)).toBeGreaterThan(0);
  const oneLink = await boughtPixels(editor);

  const p = figure(editor, 4, 3);
  await p.focus();
  const place = await p.boundingBox();
  await page.keyboard.press("Enter");
  await expect(p).toHaveAttribute("aria-pressed", "true");
  expect(await p.boundingBox()).toEqual(place);
  await expect.poll(() => boughtPixels(editor)).toBeGreaterThan(4 * oneLink);
  const path = await boughtPixels(editor);
  await editor.button(/23, loses/).click();
  await expect.poll(() => boughtPixels(editor)).toBeGreaterThan(path);

  await page.keyboard.press("ArrowLeft");
  await expect(heading(editor)).toContainText("Step 5 of 6");
  await expect.poll(() => boughtPixels(editor)).toBe(0);
  await page.keyboard.press("ArrowLeft");
  await expect(heading(editor)).toContainText("Step 4 of 6");
});

test("the last table says why 19 is no answer, and the traceback adds up to 23", async ({ page, editor }) => {
  await lastStepOfRingOfRings(editor);
  await editor.button("Forward").click();
  await expect(editor.button(/= 23/)).toContainText("Taken");
  await expect(editor.button(/= 19/)).toContainText(
    "So F would be unprotected: cutting E–F parts it from A.",
  );
  const steps = [
    ["F–G (2)", "0 + 2 = 2"],
    ["no link", "2 + 0 = 2"],
    ["H–A (4), G–H (3)", "2 + 7 = 9"],
    ["D–E (3), E–F (3)", "9 + 6 = 15"],
    ["no link", "15 + 0 = 15"],
    ["A–B (4), B–D (4)", "15 + 8 = 23"],
  ];
  for (const [links, total] of steps) {
    await page.keyboard.press("PageDown");
    await expect(heading(editor)).toContainText(`This adds ${links}.`);
    await expect(page.locator(".gauge")).toContainText(`${total} of 23`);
  }
  await page.keyboard.press("PageDown");
  await expect(heading(editor)).toContainText("The design costs 23.");
});

test("the steps end on the optimum that is shown, with required links and sites", async ({
  page,
  editor,
}) => {
  await editor.visit();
  const nodes = [..."ABCDE"].map((id, n) => ({
    id,
    require: "AC".includes(id) ? 1 : 0,
    x: n,
    y: n % 2,
    cost: id === "A" ? 10 : undefined,
  }));
  const links = ["AB", "BC", "AD", "DC", "CE"].map(([source, target], n) => ({
    source,
    target,
    cost: n === 4 ? 5 : 1,
    status: n === 4 ? "required" : undefined,
  }));
  await editor.tab("Learn");
  for (const [name, design, route] of [
    ["By B", [0, 1, 4], "A–B (1), B–C (1)"],
    ["By D", [2, 3, 4], "A–D (1), D–C (1)"],
  ]) {
    await editor.open({ version: 2, name, nodes, links, design });
    await editor.costs(17);
    await editor.button("Design").click();
    await expect(heading(editor)).toContainText("The design costs 17.");
    await expect(page.locator(".entries li")).toContainText([`Adds ${route}.`, "+ 5 = 7", "+ 10 = 17"]);
  }
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in the ${colorScheme} steps while something is picked`, async ({
    page,
    editor,
  }) => {
    const audit = async () => {
      const { violations } = await new AxeBuilder({ page }).include(".stepper").analyze();
      expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id} ${node.html}`))).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await lastStepOfRingOfRings(editor);
    await figure(editor, 4, 3).click();
    await editor.button(/19, wins/).click();
    await audit();
    await editor.button("Forward").click();
    await editor.button(/= 19/).click();
    await audit();
  });
}

test("the steps can have the whole panel", async ({ page, editor }) => {
  await lastStepOfRingOfRings(editor);
  const height = async () => (await page.locator(".slide").boundingBox()).height;
  const usual = await height();
  await editor.button("Give the steps the whole panel").click();
  await page.keyboard.press("ArrowLeft");
  await expect(heading(editor)).toContainText("Step 5 of 6");
  expect(await height()).toBeGreaterThan(usual + 250);
  await editor.button("Give the steps the whole panel").click();
  await expect(editor.result).toBeVisible();
  expect(await height()).toBe(usual);
});

test("under ducts the steps end with what the search changed, and why", async ({ page, editor }) => {
  await editor.visit();
  await learn(editor, "Shared bridge");
  await editor.open({ ...(await editor.scenario()), name: "Avoiding", ducts: "avoid", design: undefined });
  const cost = (await editor.cost()).toLocaleString("en");
  await editor.button("Design").click();
  await expect(heading(editor)).toContainText(`The design costs ${cost}`);
  await expect(page.locator(".entries li").last()).toContainText(
    /the duct “Old Bridge”\. Adds .*Depot.* Drops /,
  );
});

test("no site's name lies under the letters i, j and k", async ({ editor, map }) => {
  await editor.visit();
  await learn(editor, "Shared bridge");
  await expect.poll(() => map.texts()).toContain("j");
  const labels = await map.labels();
  const letters = labels.filter(({ text }) => /^[ijk]$/.test(text));
  const names = labels.filter(({ text }) => /^(Quay|Hospital|School)$/.test(text));
  const isCovered = (name) =>
    letters.some(({ x, y }) => Math.abs(x - name.x) < name.width / 2 + 10 && Math.abs(y - name.y) < 15);
  expect(new Set(names.map(({ text }) => text)).size).toBe(3);
  expect(names.filter(isCovered)).toEqual([]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("each series-parallel example can be followed to its cost, under controls that stay put", async ({
    page,
    editor,
  }) => {
    await editor.visit();
    for (const example of seriesParallel) {
      await learn(editor, example);
      await atRest(page);
      const forward = editor.button("Forward");
      const place = await forward.boundingBox();
      let added = 0;
      while ((await forward.getAttribute("aria-disabled")) === "false") {
        // Unfolds each new state, and reads its figure and the costs of its links.
        const states = await page.locator(".states tbody").evaluateAll(async (rows) => {
          for (const row of rows)
            row.querySelector<HTMLElement>("td:last-child:not([colspan]) button")?.click();
          await new Promise(requestAnimationFrame);
          return rows.map((row) => [
            row.querySelector("td:last-child")?.textContent,
            row.querySelector(".unfolded p")?.textContent,
          ]);
        });
        for (const [cost, links] of states.filter(([cost]) => /\d/.test(cost))) {
          const costs = [...links.matchAll(/([\d,.]+)\)/g)].map(([, each]) =>
            Number(each.replaceAll(",", "")),
          );
          expect(costs.reduce((a, b) => a + b, 0)).toBeCloseTo(Number(cost.replaceAll(",", "")));
          added++;
        }
        expect(await page.locator(".slide").evaluate((slide) => slide.scrollWidth - slide.clientWidth)).toBe(
          0,
        );
        const before = await heading(editor).textContent();
        await forward.tap();
        await expect(heading(editor)).not.toHaveText(before);
        expect(await forward.boundingBox()).toEqual(place);
      }
      expect(added).toBeGreaterThan(10);
      await expect(heading(editor)).toContainText(
        `The design costs ${(await editor.cost()).toLocaleString("en")}`,
      );
    }
  });
});

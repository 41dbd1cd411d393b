// Whatever the answer does, the tabs and the controls stay where they are.
import type { Page } from "@playwright/test";
import { expect, test, twinpath } from "./fixtures";
import { atRest, middleOf, screens } from "./layout";
import { network, openPlan } from "./planning";

/** S hangs on the ring by one link, so it cannot be protected. The ring's long way round gets a warning. */
const spur = (settings?: object) =>
  network(
    "A2:0,0 B2:10,0 C2:60,40 D2:-60,40 E2:-20,0 S1:0,-20",
    "AB:1 BC:1 CD:1 DE:1 EA:1 AC:2 AD:2 AS:1",
    settings,
  );

const waysOut = (page: Page) => page.getByRole("list", { name: "Ways out" }).getByRole("button");

/** Notes on every frame where each control is. The function that it gives checks that none has moved. */
async function watchControls(page: Page) {
  await atRest(page);
  const record = await page.evaluateHandle(() => {
    const seen = { places: new Map<Element, Set<string>>(), answerHeights: new Set<number>() };
    const look = () => {
      for (const control of document.querySelectorAll(
        "[role=tab], #tab :is(button, input, select), .search button",
      )) {
        const { x, y, width, height } = control.getBoundingClientRect();
        seen.places.set(control, (seen.places.get(control) ?? new Set()).add(String([x, y, width, height])));
      }
      seen.answerHeights.add(document.getElementById("findings").offsetHeight);
      requestAnimationFrame(look);
    };
    look();
    return seen;
  });
  return async (leastAnswerHeights: number) => {
    await atRest(page);
    const { moved, controls, heights } = await record.evaluate(({ places, answerHeights }) => ({
      moved: [...places].filter(([, at]) => at.size > 1).map(([control, at]) => [control.textContent, ...at]),
      controls: places.size,
      heights: answerHeights.size,
    }));
    expect(moved).toEqual([]);
    expect(controls).toBeGreaterThan(8);
    expect(heights).toBeGreaterThanOrEqual(leastAnswerHeights);
  };
}

for (const [name, screen] of Object.entries(screens)) {
  test.describe(`on a ${name}`, () => {
    test.use(screen);

    test("fixes, warnings, rings and risks move no control", async ({ page, editor }) => {
      await openPlan(editor, spur(), 6);
      await expect(page.locator(".caution")).toHaveCount(1);
      await editor.find("S");
      const check = await watchControls(page);
      const level = await middleOf(editor.button("Protected"));
      await page.mouse.dblclick(...level, { delay: 60 });
      await expect(waysOut(page).first()).toBeInViewport();
      await expect(editor.result.getByText("No design is possible")).toBeInViewport({ ratio: 1 });
      await page.mouse.click(...level);
      await expect(editor.result).toHaveAttribute("data-status", "infeasible");
      await editor.button(/^Protect as far as the links allow/).click();
      await expect(editor.panel).toContainText("Accepted risks");
      await expect(editor.result.locator(".cost")).toBeInViewport({ ratio: 1 });
      await page.keyboard.press("0");
      await editor.costs(5);
      await check(3);
      expect((await editor.scenario()).links).toHaveLength(8);
    });

    test("a goal's remedies and figures move no control", async ({ page, editor }) => {
      const plan = spur({
        version: 2,
        hubs: ["A"],
        goal: { kind: "budget", amount: 5 },
        name: "Long ".repeat(40).trim(),
      });
      Object.assign(plan.nodes[5], { require: 0, value: 1234567890 });
      await openPlan(editor, plan, 5);
      await editor.find("S");
      const check = await watchControls(page);
      await page.mouse.click(...(await middleOf(editor.button("Connected"))));
      await editor.button("Raise the budget to 6").click();
      await editor.costs(6);
      await check(2);
    });

    test("a search moves no control, nor its own button", async ({ page, editor }) => {
      await editor.visit();
      await editor.open(twinpath("generate geometric --nodes 900"));
      const check = await watchControls(page);
      await expect(editor.result).toContainText("above the optimum");
      await expect(editor.button("Stop")).toBeInViewport({ ratio: 1 });
      await editor.button("Stop").click();
      await expect(editor.button("Keep searching")).toBeVisible();
      await check(1);
    });
  });
}

test("a double click on a fix applies no second one", async ({ page, editor }) => {
  await page.setViewportSize({ width: 1280, height: 700 }); // too low for all the fixes
  await editor.visit();
  await editor.open(
    network("A2:0,0 B2:10,0 C2:5,9 S2:-9,0 T2:19,0", "AB:1 BC:1 CA:1 AS:1 BT:1", { pricing: { perKm: 1 } }),
  );
  await editor.button("More of the answer").click();
  const fix = page.getByRole("button", { name: /^Add a .*link/ }).first();
  const [first, at] = [await fix.textContent(), await middleOf(fix)];
  await page.mouse.click(...at);
  await expect(fix).not.toHaveText(first);
  expect(
    await page.evaluate(([x, y]) => !!document.elementFromPoint(x, y).closest(".fixes button"), at),
  ).toBe(true);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect((await editor.scenario()).links).toHaveLength(6);
});

test("the answer's box grows when the user asks, or opens a list", async ({ page, editor }) => {
  await page.setViewportSize({ width: 1280, height: 700 }); // too low for all the fixes
  const tabsAt = async () => (await page.getByRole("tablist").boundingBox()).y;
  await editor.visit();
  const usual = await tabsAt();
  const rings = page.getByRole("list", { name: "Rings" }).getByRole("button");
  await editor.unfold("Rings");
  await expect(rings.last()).toBeInViewport({ ratio: 1 });
  await editor.panel.locator("summary", { hasText: "Rings" }).click();
  await expect.poll(tabsAt).toBe(usual);

  await editor.open(
    network("A2:0,0 B2:10,0 C2:5,9 S2:-9,0 T2:19,0", "AB:1 BC:1 CA:1 AS:1 BT:1", { pricing: { perKm: 1 } }),
  );
  await expect(waysOut(page).last()).not.toBeInViewport({ ratio: 1 });
  await editor.button("More of the answer").click();
  await expect(waysOut(page).last()).toBeInViewport({ ratio: 1 });
  await editor.button("Less of the answer").click();
  expect(await tabsAt()).toBe(usual);
});

test("the legend and the hint keep off the network at any width", async ({ page, editor }) => {
  await editor.visit();
  await editor.example("Small town");
  for (const [width, height] of [
    [1280, 800],
    [1100, 700],
    [930, 700],
    [760, 600],
    [844, 390],
    [768, 1024],
    [360, 740],
  ]) {
    await page.setViewportSize({ width, height });
    await atRest(page);
    const [room, notes] = [
      await page.locator("#room").boundingBox(),
      await page.locator(".footnotes").boundingBox(),
    ];
    expect(notes.y, `${width} wide`).toBeGreaterThanOrEqual(room.y + room.height - 8);
  }
});

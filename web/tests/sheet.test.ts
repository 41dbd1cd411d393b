// The panel of a phone.
import AxeBuilder from "@axe-core/playwright";
import type { Page } from "@playwright/test";
import { type Editor, expect, fingers, test } from "./fixtures";
import { atRest, inkOf, middleOf, screens, selectedAt } from "./layout";
import { network, openPlan } from "./planning";

test.use(screens.phone);

/** It fills the height of a phone. */
const tower = network("A2:0,0 B2:4,0 C2:4,20 D2:0,20", "AB:1 BC:1 CD:1 DA:1");

const handle = (page: Page) => page.getByRole("button", { name: /^Resize the panel/ });

async function topOf({ page, panel }: Editor) {
  await atRest(page);
  return (await panel.boundingBox()).y;
}

/** Slowly, so that it is no flick. */
async function drag(page: Page, [x, y]: number[], by: number, pace = 0.2) {
  const touch = await fingers(page, pace);
  await touch("touchStart", [x, y]);
  for (const share of [0.3, 0.6, 1]) await touch("touchMove", [x, y + share * by]);
  return () => touch("touchEnd");
}

async function placeOf(editor: Editor, name: string) {
  await editor.find(name);
  await editor.button("Zoom to fit").tap();
  const at = await selectedAt(editor.page);
  await editor.page.locator("#canvas").press("Escape");
  return at;
}

test("the sheet follows a finger and snaps, and the network fits the rest", async ({ page, editor }) => {
  await openPlan(editor, tower, 4);
  const [start, before] = [await topOf(editor), await inkOf(page)];
  const release = await drag(page, await middleOf(handle(page)), -150);
  await expect.poll(() => topOf(editor)).toBeCloseTo(start - 150, 0);
  await release();
  await expect(handle(page)).toHaveAccessibleName(/half open/);
  const [half, after] = [await topOf(editor), await inkOf(page)];
  expect(half).toBeLessThan(start - 170);
  expect(after.bottom).toBeLessThan(half);
  expect(after.height).toBeLessThan(before.height - 80);

  await test.step("a short flick carries on, and presses no tab", async () => {
    await (await drag(page, await middleOf(page.getByRole("tab", { name: "Prices" })), 90, 0.008))();
    await expect(handle(page)).toHaveAccessibleName(/now low/);
    await expect(page.getByRole("tab", { selected: true })).toHaveText("Edit");
  });
});

test("taps and keys work the handle, and nothing glides if motion is reduced", async ({ page, editor }) => {
  await openPlan(editor, tower, 4);
  await expect(editor.panel).toHaveCSS("transition-duration", "0.2s");
  await page.emulateMedia({ reducedMotion: "reduce" });
  await expect(editor.panel).toHaveCSS("transition-duration", "0s");
  const tops = [await topOf(editor)];
  for (let taps = 0; taps < 4; taps++) {
    await handle(page).tap();
    tops.push(await topOf(editor));
  }
  const [peek, half, full, low, again] = tops;
  expect([full, half, peek, low]).toEqual([...new Set(tops)].sort((a, b) => a - b));
  expect(again).toBe(peek);
  for (const [key, top] of [
    ["ArrowUp", half],
    ["End", full],
    ["ArrowDown", half],
    ["Home", low],
  ] as const) {
    await handle(page).press(key);
    expect(await topOf(editor)).toBe(top);
  }
  await expect(editor.result.locator(".cost")).toBeInViewport({ ratio: 1 });
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
});

test("a tap on a site shows its levels, and moves nothing", async ({ page, editor }) => {
  await openPlan(editor, tower, 4);
  const [at, top] = [await placeOf(editor, "A"), await topOf(editor)];
  await editor.button("Download").scrollIntoViewIfNeeded();
  await page.touchscreen.tap(...at);
  await expect(editor.button("Optional")).toBeInViewport({ ratio: 1 });
  expect([await selectedAt(page), await topOf(editor)]).toEqual([at, top]);
  await page.touchscreen.tap(...(await middleOf(editor.button("Optional"))));
  await expect(editor.button("Optional")).toHaveAttribute("aria-pressed", "true");
});

test("from its lowest the sheet rises for a tap, and waits for a double tap", async ({ page, editor }) => {
  await openPlan(editor, tower, 4);
  await handle(page).press("Home");
  const at = await placeOf(editor, "A");
  await handle(page).press("Home");
  await editor.button("Zoom to fit").tap();
  const { bottom } = await inkOf(page);
  expect(bottom).toBeGreaterThan(650);
  const touch = await fingers(page, 0.05);
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 60_000);
  for (const type of ["touchStart", "touchEnd", "touchStart", "touchEnd"])
    await touch(type, ...(type === "touchStart" ? [at] : []));
  await page.clock.resume();
  await expect(page.locator("input.inline")).toHaveValue("A");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Escape");

  await handle(page).press("Home");
  await atRest(page);
  await page.touchscreen.tap(...at);
  await expect(editor.button("Optional")).toBeInViewport({ ratio: 1 });
  expect((await selectedAt(page))[1]).toBeLessThan((await topOf(editor)) - 20);
});

test("a view that the user chose keeps its scale, and the selection stays in sight", async ({
  page,
  editor,
}) => {
  await openPlan(editor, tower, 4);
  const at = await placeOf(editor, "A");
  await (await drag(page, [30, 300], -40))();
  await page.touchscreen.tap(at[0], (await inkOf(page)).bottom - 12);
  const [[x, y], { width }] = [await selectedAt(page), await inkOf(page)];
  await handle(page).tap();
  const top = await topOf(editor);
  expect(y).toBeGreaterThan(top);
  expect(await selectedAt(page)).toEqual([x, expect.closeTo(top - 36, -1)]);

  await page.setViewportSize({ width: 844, height: 390 });
  const [across, down] = await selectedAt(page);
  expect(across).toBeLessThan((await editor.panel.boundingBox()).x);
  expect(down).toBeGreaterThan(60);
  expect(down).toBeLessThan(340);
  expect(Math.abs((await inkOf(page)).width - width)).toBeLessThan(15);
});

test("on its side a phone gives the network most of the screen", async ({ page, editor }) => {
  await editor.visit();
  await page.setViewportSize({ width: 844, height: 390 });
  const [ink, panel] = [await inkOf(page), await editor.panel.boundingBox()];
  expect(panel.x).toBeGreaterThan(0.6 * 844);
  expect(ink.right).toBeLessThan(panel.x);
  expect(ink.width).toBeGreaterThan(380);
  expect(ink.height).toBeGreaterThan(220);
  await editor.find("Koper");
  await expect(editor.button("Protected")).toBeInViewport({ ratio: 1 });
  await editor.command("Tables");
  await expect(page.locator(".tables tbody tr > :first-child").nth(5)).toBeInViewport({ ratio: 1 });
  await editor.button("Menu").tap({ trial: true });
});

test("the sheet keeps clear of the home bar and the on-screen keyboard", async ({ page, editor }) => {
  await openPlan(editor, tower, 4);
  const device = await page.context().newCDPSession(page);
  const usual = await topOf(editor);
  await device.send("Emulation.setSafeAreaInsetsOverride", { insets: { top: 47, bottom: 34 } });
  await expect.poll(() => topOf(editor)).toBe(usual - 34);
  expect((await page.locator("#toolbar").boundingBox()).y).toBe(47);

  // Chromium cannot emulate a keyboard. One shows only in the visual viewport.
  const showKeyboard = (height: number) =>
    page.evaluate((height) => {
      Object.defineProperty(visualViewport, "height", { value: innerHeight - height, configurable: true });
      visualViewport.dispatchEvent(new Event("resize"));
    }, height);
  await editor.find("A");
  const field = page.getByLabel("y", { exact: true });
  await field.tap();
  await showKeyboard(330);
  await atRest(page);
  const { y, height } = await field.boundingBox();
  expect(y + height).toBeLessThanOrEqual(844 - 330 + 1);
  await expect(field).toBeInViewport({ ratio: 0.95 });
  expect((await selectedAt(page))[1]).toBeLessThan(await topOf(editor));
  await showKeyboard(0);
  await expect(editor.panel).toHaveCSS("padding-bottom", "34px");
});

test("no text speaks of what a finger cannot do", async ({ page, editor }) => {
  const check = async () => {
    await expect(page.getByText("Working…")).toHaveCount(0);
    expect(await page.locator("body").innerText()).not.toMatch(
      /click|ctrl|shift|point at|escape|drop (a|them)|1 and 2/i,
    );
  };
  await editor.visit();
  await expect(page.locator(".hint")).toContainText("Double-tap");
  await editor.find("Koper");
  await check();
  await page.keyboard.press("k");
  for (const tab of ["Routes", "Failures", "Compare", "Learn"]) {
    await editor.tab(tab);
    await check();
  }
  await editor.button("Try it yourself").tap();
  await check();
  for (const [example, plot] of [
    ["Fibre on a budget", "What the money buys"],
    ["Regional fibre", "What shorter backups cost"],
  ]) {
    await editor.example(example);
    await editor.tab("Edit");
    await page.locator("#tab").getByRole("button", { name: plot }).tap();
    await expect(page.locator(".staircase")).toBeVisible();
    await check();
  }
  await editor.button("Menu").tap();
  await check();
  await page.keyboard.press("Escape");
  for (const command of ["Gestures", "Type", "New scenario"]) {
    await editor.command(command);
    await check();
    await page.keyboard.press("Escape");
  }
});

test("the view comes back when a sheet that pushed the selection aside is lowered", async ({
  page,
  editor,
}) => {
  await openPlan(editor, tower, 4);
  await page.touchscreen.tap(...(await placeOf(editor, "A")));
  const upAndDown = async () => {
    const before = await selectedAt(page);
    for (const key of ["ArrowUp", "ArrowUp"]) await handle(page).press(key);
    expect((await selectedAt(page))[1]).toBeLessThan(before[1] - 100);
    for (const key of ["ArrowDown", "ArrowDown"]) await handle(page).press(key);
    await expect.poll(() => selectedAt(page)).toEqual(before);
  };
  await test.step("a fitted view", upAndDown);
  await (await drag(page, [30, 300], -40))();
  await test.step("a view that the user chose", upAndDown);
});

test("the sheet makes way for a site that is found, and for another scenario", async ({ page, editor }) => {
  await openPlan(editor, tower, 4);
  await handle(page).press("End");
  await editor.find("A");
  await expect(handle(page)).toHaveAccessibleName(/half open/);
  const [, y] = await selectedAt(page);
  expect(y).toBeGreaterThan(70);
  expect(y).toBeLessThan(await topOf(editor));
  await editor.command("New scenario");
  await expect(page.locator(".hint")).toBeVisible();
});

test("in a crowd of sites a finger pans, and draws only from the one that it picked", async ({
  page,
  editor,
}) => {
  await openPlan(editor, network("A1:0,0 B1:0.3,0 C1:0,20", "AB:1 BC:1"), 2);
  const [x, y] = await placeOf(editor, "A");
  await (await drag(page, [x, y], -100))();
  await expect(editor.button("Undo")).toBeDisabled();
  await page.touchscreen.tap(x, y - 100);
  expect(await selectedAt(page)).toEqual([expect.closeTo(x, -1), expect.closeTo(y - 100, -1)]);
  await (await drag(page, await middleOf(page.locator(".overlay .handle circle")), -150))();
  await expect(editor.panel).toContainText("Link A–D");
});

test("the + of a selected site covers no name", async ({ page, editor }) => {
  const plan = network("A1:0,0 B1:0,9 C1:9,0 D1:-9,-9", "AB:1 AC:1 BD:1");
  await openPlan(
    editor,
    { ...plan, nodes: plan.nodes.map((site) => ({ ...site, label: `${site.id}shford` })) },
    3,
  );
  await editor.find("Ashford");
  const [x, y] = await selectedAt(page);
  const isInked = await page.locator(".layers :last-child").evaluate(
    (canvas: HTMLCanvasElement, [x, y]) =>
      canvas
        .getContext("2d")
        .getImageData(x + 18, y + 18, 12, 12)
        .data.some(Boolean),
    [x, y],
  );
  expect(isInked).toBe(false);
});

// Hubs, limits and ducts, as the panel and the canvas set them.
import { expect } from "./fixtures";
import { test } from "./mapping";
import { addRule, loop, network, openPlan, rulesInForce } from "./planning";

test("a limit brings its hub, and goes with the last one", async ({ page, editor, map }) => {
  await openPlan(editor, loop(), 60);
  await expect(rulesInForce(editor)).toHaveCount(1);
  await editor.button("Add a rule").press("Enter");
  await editor.button("Limit backup routes in hops").press("Enter");
  await expect(rulesInForce(editor).last()).toContainText("A will be made one");
  await page.keyboard.type("2.5\n");
  await expect(page.getByRole("alert")).toContainText("not a whole number of hops");
  await editor.type("Backup routes of at most, hops", "3");
  await editor.costs(85);
  await expect(map.legend.first()).toHaveText("Hub");
  expect(await editor.scenario()).toMatchObject({ version: 2, hubs: ["A"], limits: { backupHops: 3 } });

  await editor.button("Remove the hub A").click();
  await expect(page.getByText("the limits on routes went with it")).toBeVisible();
  await editor.costs(60);
  const { version, hubs, limits } = await editor.scenario();
  expect([version, hubs, limits]).toEqual([1, undefined, undefined]);
  await editor.button("Undo").click();
  await editor.costs(85);
  await editor.button("Undo").click();
  await expect(rulesInForce(editor)).toHaveCount(1);
  await expect(editor.button("Undo")).toBeDisabled();
});

test("hubs are marked by key, panel and table, and outlast edits of their sites", async ({
  page,
  editor,
}) => {
  const hubs = async () => (await editor.scenario()).hubs;
  const pressed = page.getByRole("group", { name: "Level" }).locator("[aria-pressed=true]");
  await openPlan(editor, loop(), 60);
  await editor.find("A");
  await page.keyboard.press("h");
  await expect(pressed).toHaveText("Hub");
  await editor.type("Name", "Exchange");
  await editor.find("D");
  await editor.button("Hub").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.press("1");
  await editor.costs(40);

  await editor.find("D");
  await page.keyboard.press("Control+x");
  await page.keyboard.press("Escape");
  await expect(rulesInForce(editor).last()).toHaveText(/^\s*Hub\s+Exchange\s+✕\s+\+$/);
  await page.keyboard.press("Control+v");
  await expect(pressed).toHaveText("Hub");
  await page.keyboard.press("Control+d");
  await expect(pressed).toHaveText("Protected");
  await page.keyboard.press("Delete");

  await page.keyboard.press("t");
  await page.getByLabel("Level of B").selectOption("Hub");
  await page.getByLabel("Level of D").selectOption("Optional");
  expect(await hubs()).toEqual(["A", "B"]);
});

test("links are put in a duct, which is drawn, renamed, avoided and removed", async ({
  page,
  editor,
  map,
}) => {
  await openPlan(editor, network("A2:0,0 B2:100,0 C0:50,30 D0:50,-40", "AB:10 AC:6 CB:6 AD:9 DB:9"), 22);
  await editor.find("A");
  await page.keyboard.press("k");
  await editor.type("Add to a duct", "bridge; old trench");
  await editor.button("Take out of old trench").click();
  await page.keyboard.press("k");
  await page.getByLabel("Add to a duct").focus();
  await expect(page.locator("#suggestions option")).toHaveAttribute("value", "bridge");
  await editor.type("Add to a duct", "bridge");
  await editor.type("Name of the duct bridge", "Mill bridge");
  await expect(map.legend.filter({ hasText: "Duct" })).toHaveCount(1);
  await expect.poll(async () => (await map.texts()).filter((text) => text === "Mill bridge")).toHaveLength(2);
  await editor.button("Split at a junction").click();
  await expect(editor.panel).toContainText("Site E");

  await editor.unfold("Shared ducts");
  await page.getByLabel("Shared ducts are").selectOption("avoided");
  await editor.costs(28);
  await editor.button("Select Mill bridge: 3 links").click();
  await expect(editor.panel.getByRole("heading", { name: "3 links" })).toBeVisible();
  await editor.unfold("Shared ducts");
  await editor.button("Remove the duct Mill bridge").click();
  await editor.costs(22);
  await expect(map.legend.filter({ hasText: "Duct" })).toHaveCount(0);
});

test.describe(() => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

  test("on a phone, rules are set by touch and fit the screen", async ({ page, editor }) => {
    await openPlan(editor, loop(), 60);
    await page.getByRole("tab", { name: "Edit" }).tap();
    await addRule(editor, "Choose a hub");
    await page.getByRole("dialog").getByRole("option", { name: "D", exact: true }).tap();
    await addRule(editor, "Limit backup routes in hops");
    await page.keyboard.type("3\n");
    await editor.costs(85);
    for (const part of [editor.panel, page.locator("#tab")])
      expect(await part.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)).toBe(0);
    await editor.button("Remove the limit on backup routes in hops").tap();
    await editor.costs(60);
  });
});

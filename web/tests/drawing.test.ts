import { corners, expect, test } from "./fixtures";

const { a, b, c } = corners;
const onAB = [380, 300] as const;

test("a first visit shows a solved example, drawn before the solver has loaded", async ({ page, editor }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route("**/solver.*.wasm", async (route) => route.continue(await held.then(() => ({}))));
  await page.goto("/");
  const inked = () =>
    page
      .locator("canvas")
      .last()
      .evaluate((canvas) => canvas.getContext("2d").getImageData(0, 0, 900, 800).data.filter(Boolean).length);
  await expect.poll(inked).toBeGreaterThan(10_000);
  await expect(editor.result).toHaveAttribute("data-status", "solving");
  release();
  await expect(editor.result).toContainText("Proved optimal");
});

test("drawing, levels and costs re-solve at once, and each gesture is one undo step", async ({
  page,
  editor,
}) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click(...a);
  await page.keyboard.press("2");
  await expect(editor.panel).toContainText("Only A is protected");
  await page.mouse.click(...c);
  await page.keyboard.press("2");
  await page.keyboard.press("2");
  await editor.costs(120);
  await expect(editor.result).toContainText("+50");

  await editor.drag(c, [460, 600]);
  await editor.costs(200);
  await page.mouse.dblclick(...onAB);
  await page.keyboard.type("1,5\n");
  await editor.costs(161.5);
  for (const cost of [200, 120, 70]) {
    await page.keyboard.press("Control+z");
    await editor.costs(cost);
  }
  await page.keyboard.press("Control+Shift+z");
  await editor.costs(120);
});

test("a typed cost stays when its site moves, and a bad one changes nothing", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click(...onAB);
  await editor.type("Cost", "1,234");
  await expect(page.getByRole("alert")).toContainText("could be 1234 or 1.234");
  await editor.type("Cost", "5");
  await page.mouse.click(...a);
  await editor.drag(a, [100, 300]);
  await editor.costs(35);
  await page.mouse.click(...onAB);
  await editor.button("Follows length").click();
  await editor.costs(120);
  await page.mouse.click(700, 600);
  await editor.unfold("Costs");
  await editor.type("Detour factor", "1.5");
  await editor.costs(180);
});

test("Escape and a wobble leave a site where it was", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await editor.drag(b, [462, 302]);
  await expect(editor.panel).toContainText("Site B");
  await page.mouse.move(...b);
  await page.mouse.down();
  await page.mouse.move(700, 300, { steps: 3 });
  await page.keyboard.press("Escape");
  await page.mouse.up();
  await editor.costs(70);
  await page.keyboard.press("Control+z");
  expect((await editor.scenario()).links).toHaveLength(2);
});

test("box selection, bulk edits, copy and paste, splitting and deleting", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.dblclick(...a);
  await page.keyboard.type("Exchange\n");
  await page.mouse.click(...onAB);
  await page.keyboard.press("j");
  await page.keyboard.down("Shift");
  await editor.drag([250, 250], [520, 470]);
  await page.keyboard.up("Shift");
  await expect(editor.panel).toContainText("4 sites");
  await editor.button("Protected").click();
  await editor.costs(120);
  await page.keyboard.press("Control+c");
  await page.keyboard.press("Control+v");
  await expect(editor.result).toContainText("No route joins Exchange and");
  const { nodes, links } = await editor.scenario();
  expect([new Set(nodes.map((site) => site.id)).size, links.length]).toEqual([8, 8]);
  await page.keyboard.press("Delete");
  await editor.costs(120);
});

test("parallel links fan out, and each can be picked", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await editor.drag(a, b);
  for (const [y, cost] of [
    [291, "7"],
    [309, "8"],
  ] as const) {
    await page.mouse.click(380, y);
    await editor.type("Cost", cost);
  }
  await editor.costs(37);
  expect((await editor.scenario()).links.map((link) => link.cost)).toEqual([7, 30, 50, 8]);
});

test("everything can be done by keyboard", async ({ page, editor }) => {
  await editor.blank();
  await page.locator("#canvas").focus();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("n", "2", "n", "2", "Control+ArrowUp", "Shift+ArrowLeft", "l");
  await expect(editor.result).toContainText("uses the link");
  await press("Enter", "3", "Enter", "Control+a", "l", "Enter", "4", "Enter");
  await editor.costs(7);
  await editor.find("a");
  await press("k", "b");
  await editor.costs(4);
  await press("?");
  await expect(page.getByRole("dialog")).toContainText("Split at a junction");
});

test("shortcuts work on Russian and French layouts", async ({ page, editor, context }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click(...c);
  const input = await context.newCDPSession(page);
  const press = (key: string, code: string, modifiers = 0) =>
    input.send("Input.dispatchKeyEvent", { type: "keyDown", key, code, modifiers });
  await press("à", "Digit0");
  await editor.costs(40);
  await press("я", "KeyZ", 2);
  await editor.costs(70);
  await press("z", "KeyW", 10);
  await editor.costs(40);
});

test("the tables sort and edit, in step with the canvas", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.keyboard.press("t");
  await page.getByLabel("Level of C").selectOption("Optional");
  await editor.costs(40);
  await page.mouse.click(...onAB);
  await expect(page.locator("tr.selected")).toContainText("yes");
  await page.getByRole("columnheader").getByRole("button", { name: "Cost", exact: true }).click();
  await expect(page.locator("tbody tr").first().getByLabel("Cost of B–C")).toHaveValue("30");
  await editor.type("Cost of A–B", "100");
  await editor.costs(80);
});

test("a drawing position never passes for a real one", async ({ page, editor }) => {
  await editor.visit();
  await editor.open({
    name: "Unplaced",
    nodes: [
      { id: "A", require: 1 },
      { id: "B", require: 1 },
    ],
    links: [{ source: "A", target: "B" }],
  });
  await expect(editor.result).toContainText("The link A–B has no cost");
  await editor.button("Type a cost").click();
  await page.keyboard.type("3\n");
  await editor.costs(3);
  await editor.find("A");
  await page.keyboard.press("Control+ArrowLeft");
  await page.keyboard.press("s");
  await expect(page.getByRole("alert")).toContainText("real positions");
  for (const site of (await editor.scenario()).nodes)
    expect(Object.keys(site)).toEqual(["id", "require", "draw"]);
});

test("a key that is pressed just after a dialog closes is not lost", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click(...c);
  await editor.command("Download");
  await page.getByRole("dialog").getByRole("button", { name: "Close" }).focus();
  // In one task, as a real key falls within this frame only now and then.
  await page.getByRole("dialog").evaluate((dialog) => {
    dialog.close();
    document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key: "0", bubbles: true }));
  });
  await editor.costs(40);
});

test("the field on the canvas covers only its own site or link, so the next double-click reaches another", async ({
  page,
  editor,
}) => {
  await editor.blank();
  await editor.drawTriangle();
  const field = page.locator("input.inline");
  await page.mouse.dblclick(...a);
  await page.keyboard.type("West");
  await page.mouse.dblclick(...b);
  await expect(field).toHaveValue("B");
  await page.keyboard.type("East");
  await page.mouse.dblclick(380, 360);
  await expect(field).toHaveAccessibleName("Cost of C–West");
  expect(await field.boundingBox()).toMatchObject({ x: 380 - 65, width: 130 });
  await page.keyboard.press("Escape");
  expect((await editor.scenario()).nodes.map((site) => site.label)).toEqual(["West", "East", undefined]);
});

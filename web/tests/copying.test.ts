import { corners, type Editor, expect, test } from "./fixtures";
import { test as previewTest } from "./previewing";
import { costs, openVillage } from "./village";

const onAB = [(corners.a[0] + corners.b[0]) / 2, corners.a[1]] as const;
const places = (nodes) => new Set(nodes.map(({ x, y }) => `${x} ${y}`));

async function press(editor: Editor, ...keys: string[]) {
  for (const key of keys) await editor.page.locator("#canvas").press(key);
}

/** Whatever the order of its sites and links. */
async function contents(editor: Editor) {
  const { nodes, links, design: _, ...settings } = await editor.scenario();
  return { ...settings, nodes: new Set(nodes), links: new Set(links) };
}

const towns = {
  version: 2,
  name: "Towns",
  pricing: { perKm: 1 },
  hubs: ["Ash"],
  limits: { km: 500 },
  nodes: ["Ash", "Birch", "Cedar"].map((id, i) => ({
    id,
    require: 1,
    lon: 14 + i / 2,
    lat: 46 + (i % 2) / 2,
  })),
  links: [
    {
      source: "Ash",
      target: "Birch",
      cost: 5,
      id: "L1",
      risks: ["Bridge"],
      route: JSON.parse("[[14,46],[14,46.5],[14.5,46.5]]"),
    },
    { source: "Birch", target: "Cedar", cost: 6, status: "required", data: { soil: "rock" } },
    { source: "Cedar", target: "Ash", cost: 7, risks: ["Bridge"] },
  ],
};

async function openTowns(editor: Editor) {
  await editor.visit();
  await editor.open(towns);
  await editor.costs(11);
}

test("a hub that is cut comes back with its links and its limits", async ({ editor }) => {
  await openTowns(editor);
  const before = await contents(editor);
  await editor.find("Ash");
  await press(editor, "Control+x");
  await editor.costs(6);
  await press(editor, "Control+v");
  await editor.costs(11);
  expect(await contents(editor)).toEqual(before);
});

test("so does a link that is cut by itself", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  const before = await contents(editor);
  await page.mouse.click(...onAB);
  await press(editor, "Control+x");
  await editor.costs(80);
  await press(editor, "Control+v");
  await editor.costs(70);
  expect(await contents(editor)).toEqual(before);
});

test("a route goes along with both its sites, and with their copies", async ({ editor }) => {
  await openTowns(editor);
  await press(editor, "Control+a", "Control+ArrowRight", "Control+ArrowRight", "Control+d");
  const { nodes, links } = await editor.scenario();
  expect(nodes.slice(3).map(({ id }) => id)).toEqual(["Ash copy", "Birch copy", "Cedar copy"]);
  for (const i of [0, 3]) {
    expect(nodes[i].lon).toBeGreaterThan(14);
    expect(links[i].route[1]).toEqual([nodes[i].lon, expect.closeTo(nodes[i + 1].lat, 5)]);
  }
});

test("sites of a map are pasted into a drawing, and as they are into an empty scenario", async ({
  page,
  editor,
}) => {
  await openTowns(editor);
  await press(editor, "Control+a", "Control+c");
  await editor.blank();
  await editor.drawTriangle();
  const drawing = await editor.scenario();
  await press(editor, "Control+v");
  await expect(page.getByText("they are only drawn here")).toBeVisible();
  const { nodes, links } = await editor.scenario();
  expect(nodes.slice(0, 3)).toEqual(drawing.nodes);
  expect(nodes.filter(({ lon }) => lon !== undefined)).toEqual([]);
  expect(links.map(({ cost }) => cost)).toEqual([40, 30, 50, 5, 6, 7]);

  await editor.command("New scenario");
  await editor.costs(0);
  await press(editor, "Control+v");
  await editor.costs(11);
  expect((await editor.scenario()).nodes).toEqual(towns.nodes);
});

test("no two pastes, and no two junctions of parallel links, land on one point", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await editor.drag(corners.a, corners.b);
  await page.mouse.click(onAB[0], onAB[1] - 9);
  await press(editor, "j");
  await expect(editor.panel).toContainText("Site D");
  await page.mouse.click(onAB[0] + 20, onAB[1]);
  await press(editor, "j");
  await expect(editor.panel).toContainText("Site E");
  await editor.costs(70);
  await press(editor, "Control+c", "Control+v", "Control+v");
  const { nodes, links } = await editor.scenario();
  expect(places(nodes).size).toBe(7);
  expect(links.map(({ cost }) => cost).sort()).toEqual([20, 20, 20, 20, 30, 50]);
});

previewTest(
  "a customer, or its drop, is pasted with the cost that was typed",
  async ({ editor, preview }) => {
    const drops = async () => {
      const { nodes, links } = await editor.scenario();
      return [nodes.length, links.length, links.find(({ source }) => source === "Bakery")?.cost];
    };
    await openVillage(editor, preview);
    await editor.find("Bakery");
    await press(editor, "k");
    await editor.type("Cost", "1000");
    await expect.poll(() => editor.cost()).toBeGreaterThan(1500);
    const [cost, before] = [await editor.cost(), await drops()];
    for (const select of [() => {}, () => editor.find("Bakery")]) {
      await select();
      await press(editor, "Control+x");
      await expect.poll(drops).toEqual([expect.any(Number), before[1] - 2, undefined]);
      await press(editor, "Control+v");
      await costs(editor, cost);
      expect(await drops()).toEqual(before);
    }
  },
);

previewTest("a street that is cut comes back", async ({ editor, preview }) => {
  await openVillage(editor, preview);
  const before = await contents(editor);
  await editor.command("Tables");
  await editor.button("Links").click();
  await editor.page
    .getByLabel(/^Select High Street/)
    .first()
    .click();
  await press(editor, "Control+x");
  expect((await contents(editor)).links.size).toBe(before.links.size - 1);
  await press(editor, "Control+v");
  await costs(editor, 710);
  expect(await contents(editor)).toEqual(before);
});

test("text that was selected in the panel does not keep a site from being cut", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await editor.result.locator(".cost").dblclick({ position: { x: 10, y: 15 } });
  expect(await page.evaluate(() => String(getSelection()))).toContain("70");
  await page.mouse.click(...corners.c);
  await page.keyboard.press("Control+x");
  await editor.costs(40);
});

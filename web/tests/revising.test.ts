// The rules that the page leaves to the worker.
import { corners, expect, test } from "./fixtures";

/** Its stored costs are not what its lengths would give, which is 40 and 30. */
const quoted = {
  name: "Quoted",
  pricing: { perKm: 10 },
  nodes: [
    { id: "A", require: 1, x: 0, y: 0 },
    { id: "B", require: 1, x: 4, y: 0 },
    { id: "C", require: 1, x: 4, y: 3 },
  ],
  links: [
    { source: "A", target: "B", cost: 41, costFrom: "length" },
    { source: "B", target: "C", cost: 32, costFrom: "length" },
  ],
};

test("only the costs that an edit touches are computed anew, and undo brings the old ones back", async ({
  page,
  editor,
}) => {
  await editor.visit();
  await editor.open(quoted);
  await editor.costs(73);
  await editor.find("C");
  await editor.type("y", "6");
  await editor.costs(101);
  await page.locator("#canvas").press("Control+z");
  await editor.costs(73);
  await page.keyboard.press("Control+y");
  await editor.costs(101);
});

test("an edit that the worker never heard of is revised after a reload", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(quoted);
  await editor.costs(73);
  await editor.find("C");
  for (const worker of page.workers()) await worker.evaluate(() => (self.onmessage = null));
  await editor.type("y", "6");
  await editor.command("My scenarios"); // saves
  await expect(page.getByRole("dialog")).toContainText("Quoted");
  await expect(editor.result).toHaveAttribute("data-status", "solving");
  await page.reload();
  await editor.costs(101);
  const { design, ...saved } = await editor.scenario();
  expect(Object.keys(saved)).toEqual(["version", "name", "connectivity", "pricing", "nodes", "links"]);
});

test("a scenario that had to be laid out is stored whole", async ({ page, editor }) => {
  await editor.visit();
  await editor.open({ ...quoted, nodes: [...quoted.nodes, { id: "D", require: 0 }] });
  await editor.costs(73);
  await editor.command("My scenarios"); // saves
  await expect(page.getByRole("dialog")).toContainText("Quoted");
  const text = await page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open("twinpath"));
    const [id] = await result(database.transaction("entries").objectStore("entries").getAllKeys());
    return await result(database.transaction("scenarios").objectStore("scenarios").get(id));
  });
  const saved = JSON.parse(text);
  expect(saved.links).toEqual(quoted.links);
  expect(saved).not.toHaveProperty("unrevised");
});

test("a copy that is made before the revision holds no stale cost", async ({ page, context, editor }) => {
  await context.grantPermissions(["clipboard-read"]);
  await editor.visit();
  await editor.open(quoted);
  await editor.costs(73);
  await editor.find("C");
  for (const worker of page.workers()) await worker.evaluate(() => (self.onmessage = () => {}));
  for (const key of ["Control+ArrowUp", "Control+a", "Control+c"]) await page.keyboard.press(key);
  const { links } = JSON.parse(await page.evaluate(() => navigator.clipboard.readText()));
  expect(links[1]).toEqual({ source: "B", target: "C", costFrom: "length" });
});

test("a draft gets the costs that it lacks", async ({ editor }) => {
  await editor.visit();
  await editor.open({ ...quoted, links: [quoted.links[0], { ...quoted.links[1], cost: undefined }] });
  await editor.costs(71);
});

test("a split is one undo step, and a new scenario has the worker's version", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click((corners.a[0] + corners.b[0]) / 2, corners.a[1]);
  await page.keyboard.press("j");
  await expect(editor.panel).toContainText("Site D");
  await editor.costs(70);
  const { version, links } = await editor.scenario();
  expect([version, ...links.map((link) => link.cost)]).toEqual([1, 20, 20, 30, 50]);
  await page.locator("#canvas").press("Control+z");
  expect((await editor.scenario()).links.map((link) => link.cost)).toEqual([40, 30, 50]);
});

test("a split that other edits overtake is still made, and once", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click((corners.a[0] + corners.b[0]) / 2, corners.a[1]);
  // In one task, so that the worker cannot answer between them.
  await editor.panel.evaluate((panel) => {
    const buttons = [...panel.querySelectorAll("button")];
    for (const name of ["Split", "Split", "Built"])
      buttons.find((button) => button.textContent.trim().startsWith(name)).click();
  });
  await expect(editor.panel).toContainText("Site D");
  await editor.costs(30);
  const { links } = await editor.scenario();
  expect(links.map((link) => link.status)).toEqual(["built", "built", undefined, undefined]);
  await expect(page.getByText("changed in the meantime")).toHaveCount(0);
});

test("keys that follow a split at once are meant for its junction", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click((corners.a[0] + corners.b[0]) / 2, corners.a[1]);
  await page.locator("#canvas").evaluate((canvas) => {
    for (const key of [..."jj1", "Enter", ..."Box", "Enter"])
      canvas.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  });
  await expect(editor.panel).toContainText("Site Box");
  const { nodes, links } = await editor.scenario();
  expect(nodes.slice(3)).toMatchObject([{ label: "Box", require: 1 }]);
  expect(links.map((link) => link.status ?? link.cost)).toEqual([20, 20, 30, 50]);
});

test("sites with both kinds of position lie on the surface that most of them are on", async ({ editor }) => {
  const mapped = ["D", "E", "F"].map((id, lon) => ({ id, require: 0, lon, lat: 46 }));
  await editor.visit();
  await editor.open({ ...quoted, name: "Mostly flat", nodes: [...quoted.nodes, mapped[0]] });
  const { nodes } = await editor.scenario();
  expect(nodes.filter((site) => site.draw).map((site) => site.id)).toEqual(["D"]);
  await editor.find("A");
  await expect(editor.page.getByLabel("x", { exact: true })).toHaveValue("0");
  await editor.open({ ...quoted, name: "A tie", nodes: [...quoted.nodes, ...mapped] });
  await editor.find("E");
  await expect(editor.page.getByLabel("Longitude")).toHaveValue("1");
});

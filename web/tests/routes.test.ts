import { expect, test } from "./fixtures";

const site = (id: string, x: number, y: number, require = 2) => ({ id, x, y, require });
const link = (ends: string, length: number, more = {}) => {
  const [source, target] = ends.split(" ");
  return { source, target, length, cost: length, ...more };
};

/** An arc from hub to hub, with a farm at a dead end and two links on one bridge. */
const valley = {
  version: 2,
  name: "Valley",
  hubs: ["West", "East"],
  unavoidable: "accept",
  nodes: [
    site("West", 0, 0),
    site("East", 40, 0),
    site("Mill", 10, 10),
    site("Ford", 30, 10),
    site("Farm", 30, 20),
  ],
  links: [
    link("West Mill", 14, { risks: ["bridge"] }),
    link("Mill Ford", 20),
    link("Ford East", 15, { risks: ["bridge"] }),
    link("Ford Farm", 10),
    link("Mill East", 32),
  ],
};

test("routes start at two hubs, and each limit shows the route that it is judged by", async ({
  page,
  editor,
}) => {
  await editor.visit();
  await editor.open({ ...valley, limits: { backupKm: 50 } });
  await editor.costs(59);
  await editor.tab("Routes");
  await editor.find("Farm");
  await expect(editor.panel).toContainText(/East and West to Farm\s*Primary 2 links, 25 km/);
  await expect(editor.panel).toContainText("Both routes use Ford–Farm");
  await expect(editor.panel).toContainText("Both routes run in the duct “bridge”");
  const limit = page.getByRole("button", { name: /Backup of at most 50 km/ });
  await expect(limit).toContainText(/met\s*44 km, after the loss of East/);
  await limit.click();
  await expect(editor.panel.locator(".rows .route")).toHaveText("West – Mill – Ford – Farm");
});

test("a hub and a duct can fail, and accepted risks are told from faults", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(valley);
  await editor.costs(59);
  await editor.tab("Failures");
  await expect(editor.panel).toContainText("cut off from every hub");
  await expect(page.getByRole("button", { name: /^Link Ford–Farm/ })).toContainText("an accepted risk");
  await page.getByLabel("Cut a duct").selectOption("bridge");
  await expect(editor.panel).toContainText("3 sites cut off from every hub: Mill, Ford and Farm.");
  await page.getByRole("tabpanel").getByRole("button", { name: "Avoid shared ducts" }).click();
  await editor.costs(91);
  await expect(editor.panel).toContainText("No site is cut off.");
  await expect(editor.panel).not.toContainText("Cutting the duct");

  const built = valley.links.map((each, i) => (i < 2 ? { ...each, status: "built" } : each));
  await editor.open({ ...valley, name: "Half built", links: built });
  await editor.button("Built today").click();
  await expect(editor.panel).toContainText("1 site not joined to any hub.");
  const hub = page.getByRole("button", { name: /^Site West/ });
  await expect(hub).toContainText("a fault");
  await hub.click();
  await expect(editor.panel).toContainText("2 sites cut off from every hub: Mill and Ford.");
});

test("an exercise states the rules, and tells what a valid design still depends on", async ({
  page,
  editor,
}) => {
  await editor.visit();
  const links = valley.links.map((each, i) => (i < 4 ? { ...each, status: "required" } : each));
  await editor.open({ ...valley, links, limits: { backupHops: 3 } });
  await editor.tab("Learn");
  await editor.button("Try it yourself").click();
  await expect(editor.panel).toContainText("must reach one of the hubs, West and East");
  await expect(editor.panel).toContainText("A backup route may have at most 3 hops.");
  await expect(page.locator(".outcome")).toHaveText("Valid");
  await expect(editor.panel).toContainText("Cutting the duct “bridge” parts 3 protected sites");
  await expect(editor.panel).toContainText("Worst backup: 44 km, 3 hops");
});

import { expect, test } from "./fixtures";

const site = (id: string, x: number, y: number, value: number) => ({ id, require: 0, x, y, value, cost: 2 });

// The budget buys Town and City, and leaves out Farm.
const valley = {
  version: 2,
  name: "Valley",
  hubs: ["Hub"],
  valueUnit: "people",
  goal: { kind: "budget", amount: 50 },
  nodes: [
    site("Hub", 0, 0, 1000),
    site("Town", 10, 0, 400),
    site("City", 20, 0, 12000),
    site("Farm", 0, 20, 30),
  ],
  links: [
    { source: "Hub", target: "Town", cost: 10 },
    { source: "Town", target: "City", cost: 10 },
    { source: "Hub", target: "Farm", cost: 70 },
  ],
};

test("the tabs weigh sites by value, and price them under the goal", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(valley);
  await editor.costs(26);
  await editor.unfold("Quantities");
  await expect(editor.panel).toContainText(/Sites\s*6\s*3 at 2 each\s*Total\s*26/);

  await editor.tab("Failures");
  await expect(editor.panel).toContainText("1 site with 30 people is left out: Farm.");
  await editor.button(/Link Hub–Town\s*12,400 people cut off at 2 sites/).click();
  await expect(editor.panel).toContainText("12,400 people cut off from Hub, at 2 sites: City and Town.");
  await editor.unfold("Availability");
  await expect(page.locator(".availability tbody tr")).toHaveText([
    /City\s*12,000 people/,
    /Town\s*400 people/,
  ]);

  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  await editor.tab("Prices");
  await expect(editor.panel).toContainText("The goal chooses its sites anew after each change");
  await expect(editor.button(/Farm to connected\s*impossible.*budget/)).toBeVisible();

  await editor.find("Town");
  await page.keyboard.press("Delete");
  await editor.costs(2);
  await editor.tab("Compare");
  await expect(editor.panel).toContainText(/−24 against the baseline\s*−12,400 people/);
  await expect(editor.panel).toContainText(/Sites lost: 2\s*City no longer served\s*−12,000 people/);
});

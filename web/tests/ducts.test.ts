// Ducts that are found from the routes, and follow edits.
import { expect, test } from "./fixtures";

/** In metres. The two cheap ways from A to B run 5 m apart, and the third passes C. */
const corridor = {
  name: "Corridor",
  kmPerUnit: 0.001,
  nodes: [
    { id: "A", require: 2, x: 0, y: 0 },
    { id: "B", require: 2, x: 1000, y: 0 },
    { id: "C", require: 0, x: 500, y: 400 },
  ],
  links: [
    {
      source: "A",
      target: "B",
      cost: 10,
      route: [
        [0, 0],
        [100, -100],
        [900, -100],
        [1000, 0],
      ],
    },
    {
      source: "A",
      target: "B",
      cost: 11,
      route: [
        [0, 0],
        [0, -105],
        [1000, -105],
        [1000, 0],
      ],
    },
    { source: "A", target: "C", cost: 9 },
    { source: "C", target: "B", cost: 9 },
  ],
};

test("ducts are found anew when the separation or a route changes", async ({ page, editor }) => {
  const ducts = async () => (await editor.scenario()).links.map(({ risks = [] }) => risks.length > 0);
  await editor.visit();
  await editor.open(corridor);
  await editor.costs(21);
  await editor.panel.locator("summary", { hasText: "Separation" }).click();
  await editor.type("Minimum separation, m", "10");
  expect(await ducts()).toEqual([true, true, false, false]);
  await editor.find("C");
  await editor.type("y", "-400");
  expect(await ducts()).toEqual([true, true, true, true]);
  await page.locator("#canvas").press("Escape");
  await editor.type("Minimum separation, m", "");
  expect(await ducts()).toEqual([false, false, false, false]);
});

// What the canvas says of links.
import { expect } from "./fixtures";
import { test } from "./mapping";
import { network } from "./planning";

test("each of several parallel links has its cost, in any direction", async ({ editor, map }) => {
  const costs = ["11111", "22222", "33333", "44444"];
  await editor.visit();
  for (const degrees of [90, 0, 20, 45, 135]) {
    for (const count of [2, 3, 4]) {
      const [x, y] = [Math.cos, Math.sin].map((of) => Math.round(100 * of((degrees * Math.PI) / 180)));
      const links = costs.slice(0, count).map((cost) => `AB:${cost}`);
      await editor.open(network(`A2:0,0 B2:${x},${y}`, links.join(" "), { name: `${count} at ${degrees}` }));
      await editor.costs(33333);
      const written = async () => (await map.texts()).filter((text) => /\d/.test(text)).sort();
      await expect
        .poll(written)
        .toEqual(costs.slice(0, count).map((cost) => Number(cost).toLocaleString("en")));
    }
  }
});

test("links that cross in their middles both have their costs", async ({ map }) => {
  await map.open(network("A1:0,0 B1:100,0 C1:100,100 D1:0,100", "AB:1 AC:2 BD:3"));
  await expect.poll(() => map.texts()).toEqual(expect.arrayContaining(["1", "2", "3"]));
});

test("today's network is drawn without the links that are still to be built", async ({ editor, map }) => {
  const plan = network("A1:0,0 B1:100,0 C1:100,100", "AB:1 BC:2");
  plan.links[0].status = "built";
  await map.open(plan);
  await editor.tab("Failures");
  await expect(map.legend).toContainText(["Spur", "Built"]);
  await editor.button("Built today").click();
  await expect(editor.panel).toContainText("1 site not joined to the hub");
  await expect(map.legend.filter({ hasText: /Spur|Ring|Built|Not used/ })).toHaveText(["Built", "Not used"]);
  await editor.tab("Edit");
  await expect(map.legend).toContainText(["Spur"]);
});

import { corners, type Editor, expect, test } from "./fixtures";

const onAB = [(corners.a[0] + corners.b[0]) / 2, corners.a[1]] as const;
const sources = async (editor: Editor) =>
  (await editor.scenario()).links.map((link) => link.costFrom ?? "typed");

const surveyed = {
  name: "Surveyed",
  currency: "EUR",
  pricing: { perKm: 10, detour: 1.5, rates: [{ field: "soil", value: "rock", perKm: 100 }] },
  nodes: [0, 4, 8].map((x, i) => ({ id: "ABC"[i], require: 1, x, y: 0 })),
  links: [
    { source: "A", target: "B", costFrom: "length" },
    { source: "B", target: "C", costFrom: "length", length: 1.125, data: { soil: "rock" } },
  ],
};

test("the detour factor outlives the price per km", async ({ editor }) => {
  await editor.visit();
  await editor.example("Regional fibre");
  const cost = await editor.cost();
  await editor.unfold("Costs");
  await editor.type("Price per km", "");
  await expect(editor.panel).toContainText("no price per km");
  await expect(editor.page.getByLabel("Detour factor")).toHaveValue("1.25");
  await editor.type("Price per km", "20");
  await editor.costs(cost);
});

test("so do the rates, across a reload, and a detour factor makes up no price", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(surveyed);
  await editor.unfold("Costs");
  await editor.type("Price per km", "");
  await editor.type("Detour factor", "1,125");
  await editor.costs(60 + 112.5);
  await editor.unfold("Rates");
  await expect(editor.panel).toContainText("count again once there is a price per km");
  await editor.visit(await editor.link("Private"));
  await editor.costs(60 + 112.5);
  await page.reload();
  await editor.costs(60 + 112.5);
  await editor.unfold("Costs");
  await editor.type("Price per km", "€2k/km");
  await editor.costs(9000 + 112.5);
  expect((await editor.scenario()).pricingAside).toBeUndefined();
});

test("a cost that is typed as it stands becomes typed, but not one that is only visited", async ({
  page,
  editor,
}) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.dblclick(...onAB);
  await page.keyboard.press("Enter");
  await page.getByLabel("Cost", { exact: true }).press("Enter");
  await page.keyboard.press("Tab");
  await page.getByLabel("Cost", { exact: true }).fill("40");
  await page.keyboard.press("Escape");
  expect(await sources(editor)).toEqual(["length", "length", "length"]);

  await page.mouse.dblclick(...onAB);
  await page.keyboard.type("40\n");
  expect(await sources(editor)).toEqual(["typed", "length", "length"]);
  await page.mouse.click(corners.b[0], (corners.b[1] + corners.c[1]) / 2);
  await editor.type("Cost", "30");
  expect(await sources(editor)).toEqual(["typed", "typed", "length"]);
  await editor.command("Tables");
  await page.getByRole("region", { name: "Tables" }).getByRole("button", { name: /links/i }).click();
  await page.getByLabel("Cost of C–A").fill("50");
  await page.keyboard.press("Tab");
  expect(await sources(editor)).toEqual(["typed", "typed", "typed"]);
});

test("no field guesses at 42.000, and each takes back what it shows", async ({ page, editor }) => {
  const refuses = async (label: string) => {
    await editor.type(label, "42.000");
    await expect(page.getByRole("alert"), label).toContainText("could be 42000 or 42");
    await editor.button("Dismiss").click();
  };
  await editor.visit();
  await editor.open(surveyed);
  await editor.unfold("Costs");
  await editor.unfold("Rates");
  for (const label of ["Price per km", "km per unit", "Rate per km"]) await refuses(label);
  await editor.find("C");
  for (const label of ["x", "y"]) await refuses(label);
  await editor.command("Tables");
  await page.getByRole("region", { name: "Tables" }).getByRole("button", { name: /links/i }).click();
  for (const label of ["Cost of A–B", "Stated km of A–B"]) await refuses(label);
  await editor.type("Stated km of B–C", " 1.125");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await editor.costs(60 + 112.5);
  await editor.type("Cost of A–B", "€20k");
  await editor.costs(20_000 + 112.5);
});

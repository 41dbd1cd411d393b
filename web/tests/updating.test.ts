import AxeBuilder from "@axe-core/playwright";
import { type Editor, expect } from "./fixtures";
import { test } from "./previewing";

const site = (id: string, x: number, y: number) => ({ id, require: 1, x, y });
const link = (source: string, target: string, cost: number) => ({
  source,
  target,
  cost,
  costFrom: "length",
  suggested: true,
});

const county = {
  name: "County",
  pricing: { perKm: 10 },
  later: { kept: true },
  nodes: [site("Alder", 0, 0), site("Birch", 3, 0), site("Cedar", 3, 4)],
  links: [link("Alder", "Birch", 30), link("Birch", "Cedar", 40), link("Alder", "Cedar", 50)],
};

function listed(editor: Editor, title: string) {
  return editor.page.getByRole("region", { name: title, exact: true }).getByRole("listitem");
}

test("a price on application is named and skipped, and the other rows count", async ({ editor, preview }) => {
  await editor.visit();
  await editor.open(county);
  await preview.drop(["quotes.csv", "from,to,cost\nAlder,Birch,POA\nAlder,Cedar,12\n"]);
  await editor.button("Update “County”").click();
  await expect(listed(editor, "Skipped")).toContainText(["line 2: “POA” under “cost” is not a number"]);
  await editor.button("Update").click();
  await editor.costs(42);
});

test("a dropped price list updates the scenario in one undo step", async ({ page, editor, preview }) => {
  await editor.visit();
  await editor.open(county);
  await editor.command("Tables");
  await editor.button("Links").click();
  await page.getByLabel("Select Alder–Cedar").click();
  await preview.drop(["quotes.csv", "from;to;Angebot\ncedar;Alder;12\nAlder;Brich;1\n"]);
  await expect(preview.dialog).toContainText("These rows name sites or links of the open scenario");
  await editor.button("Update “County”").click();
  const dialog = page.getByRole("dialog", { name: "Update this scenario" });
  await expect(listed(editor, "Changed")).toHaveText([/Alder–Cedar Angebot\s+empty → 12/]);
  await dialog.getByLabel("Role of “Angebot”").selectOption("Cost");
  await expect(listed(editor, "Changed")).toHaveText([/Alder–Cedar cost\s+50 by length → 12/]);
  await expect(listed(editor, "Skipped")).toHaveText([
    "quotes.csv, line 3: there is no site “Brich”; did you mean “Birch”?",
  ]);
  const { violations } = await new AxeBuilder({ page }).include("dialog").analyze();
  expect(violations.filter(({ impact }) => impact === "serious" || impact === "critical")).toEqual([]);
  await editor.button("Update").click();
  await editor.costs(42);
  await expect(page.getByLabel("Select Alder–Cedar")).toBeChecked();
  const saved = await editor.scenario();
  expect(saved.later).toEqual(county.later);
  expect(saved.links).toEqual([
    ...county.links.slice(0, 2),
    { ...county.links[2], cost: 12, costFrom: undefined },
  ]);
  await editor.button("Undo").click();
  await editor.costs(70);
  await expect(editor.button("Undo")).toBeDisabled();
});

test("pasted cells move a site and add one, and change nothing the second time", async ({ page, editor }) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await editor.visit();
  await editor.open(county);
  const paste = async () => {
    await editor.command("Update this scenario");
    await page.keyboard.insertText("name\tx\ty\nalder\t-1\t0\nDamson\t3\t6\n");
    await editor.button("Preview").click();
  };
  await paste();
  await expect(listed(editor, "Changed")).toHaveText([/Alder position\s+x 0, y 0 → x -1, y 0/]);
  await expect(listed(editor, "New")).toHaveText([/Damson site connected/]);
  await editor.button("Update").click();
  await editor.costs(40 + 40 + 20);
  await paste();
  await expect(page.locator(".outcome")).toHaveText("No change, 2 rows with nothing new.");
  await expect(editor.button("Update")).toBeDisabled();
});

test("chosen files bring streets, and the sites get drops", async ({ page, editor }) => {
  await editor.visit();
  await editor.open({
    name: "Village",
    kmPerUnit: 0.001,
    pricing: { perKm: 1000 },
    nodes: [site("Mill", 100, 10), site("School", 420, 200)],
    links: [],
  });
  await editor.command("Update this scenario");
  const chooser = page.waitForEvent("filechooser");
  await editor.button("Choose files").click();
  const buffer = Buffer.from('highway,wkt\nresidential,"LINESTRING (0 0, 400 0, 400 300)"\n');
  await (await chooser).setFiles({ name: "roads.csv", mimeType: "", buffer });
  await expect(listed(editor, "New")).toHaveText([/roads.csv layer 1 line, as streets/]);
  await editor.button("Update").click();
  await editor.costs(10 + 300 + 200 + 20);
});

import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures";

const sample = (name: string): [string, Buffer] => [name, readFileSync(`../solver/format/testdata/${name}`)];

test("two tables are previewed, mapped and opened, with nothing uploaded", async ({ page, editor }) => {
  const sent = [];
  page.on("request", (request) => request.postData() && sent.push(request.url()));
  await editor.visit();
  await editor.choose(sample("links.csv"), sample("sites.csv"));
  const dialog = page.getByRole("dialog");
  await expect(dialog).toContainText("4 sites, 6 links");
  await page.getByLabel("Role of “cost”").selectOption("Kept as data");
  await expect(dialog).toContainText("Priced 6 links by length");
  await dialog.getByLabel("Price per km").fill("2");
  await page.keyboard.press("Enter");
  await expect(dialog).toContainText("at 2 per km");
  await editor.button("Open as a new scenario").click();
  await editor.costs(2918.5);

  const workbook = await editor.download(/^Workbook/);
  expect(String(await editor.download(/European Excel/))).toContain("Total;;;2918,5");
  expect((await editor.download(/^PNG/)).subarray(1, 4).toString()).toBe("PNG");
  await editor.command("New scenario");
  await editor.choose(["design.xlsx", workbook]);
  await editor.button("Open as a new scenario").click();
  await editor.costs(2918.5);
  expect(sent).toEqual([]);
});

test("pasted cells open, and an ambiguous number is asked about", async ({ page, editor, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await editor.visit();
  await page.evaluate(() => navigator.clipboard.writeText("From\tTo\tCost\nA\tB\t1,234\nB\tA\t1,234\n"));
  await page.locator("#canvas").press("Control+v");
  await expect(page.getByRole("alert")).toContainText("line 2: “1,234”");
  await expect(editor.button("Open as a new scenario")).toBeDisabled();
  await page.getByRole("button", { name: "one thousand two hundred" }).click();
  await expect(page.getByRole("dialog")).toContainText("2 sites, 1 link");
  await page.getByLabel("A link listed twice").selectOption("Is two links");
  await expect(page.getByRole("dialog")).toContainText("2 sites, 2 links");
  await editor.button("Open as a new scenario").click();
  await editor.costs(1234);
});

test("a dropped file and typed lines open", async ({ page, editor, context }) => {
  await editor.visit();
  const input = await context.newCDPSession(page);
  const data = {
    items: [],
    files: [new URL("../../solver/format/testdata/sites.csv", import.meta.url).pathname],
    dragOperationsMask: 1,
  };
  for (const type of ["dragEnter", "dragOver", "drop"])
    await input.send("Input.dispatchDragEvent", { type, x: 400, y: 400, data });
  await expect(page.getByRole("dialog")).toContainText("Suggested 6 links");
  await editor.button("Open as a new scenario").click();
  await expect(editor.result).toContainText("Optimal among these candidates");

  await editor.command("Type or paste");
  await page.keyboard.type("A B 3\nB C 4\nA C 6");
  await editor.button("Preview").click();
  await editor.button("Open as a new scenario").click();
  await editor.costs(7);
});

test("a broken file names its place, and the open scenario stays", async ({ page, editor }) => {
  await editor.visit();
  const cost = await editor.cost();
  await editor.choose(["bad.json", `{"version":1,\n"nodes":[{"id":"A","require":7}]}`]);
  await expect(page.getByRole("alert")).toContainText("line 2, column 30: nodes[0].require");
  await editor.costs(cost);
});

import { expect } from "./fixtures";
import { test, workbook } from "./previewing";

const quotes =
  "From,To,Cost (EUR),Length (m),Status,Owner\nA,B,1200,800,existing,Ada\nB,C,350.5,2500,new,Bo\n";

test("typed links look simple, with Open in view", async ({ preview }) => {
  await preview.ofTyped("A B 3\nB C 4");
  await preview.shows("3 sites, 2 links");
  await expect(preview.openButton).toBeInViewport({ ratio: 1 });
  await expect(preview.dialog.getByRole("region", { name: "Choices" })).toHaveCount(0);
  await expect(preview.gaps).toHaveCount(0);
  await expect.poll(() => preview.marks("ink")).toBeDefined();
  await preview.opensAt(7);
});

test("a table shows its rows under their roles, its counts, and its ranges with units", async ({
  preview,
}) => {
  await preview.of(["quotes.csv", quotes]);
  const table = preview.table("quotes.csv");
  const roles = table.locator("th option:checked");
  await expect(roles).toHaveText(["From", "To", "Cost", "Length", "Status", "Kept as data"]);
  await expect(table.getByRole("columnheader").nth(3)).toContainText("Length (m)");
  const first = table.getByRole("row").nth(1).getByRole("cell");
  await expect(first).toHaveText(["A", "B", /^1,?200/, "0.8 km", "built", "Ada"]);
  await expect(table).toContainText("Cost 350.5 to 1,200 EUR");
  await expect(table).toContainText("Length 800 m to 2.5 km");
  await expect(table).toContainText("Status 1 candidate, 1 built");
  await table.getByLabel("Show as written").check();
  await expect(first).toHaveText(["A", "B", "1200", "800", "existing", "Ada"]);
});

test("a question shows the file's own number, and its answer can be changed", async ({ preview }) => {
  await preview.of(["offer.csv", "From;To;Cost\nA;B;14.500 €\nB;C;700 €\n"]);
  const question = preview.dialog.getByRole("group", { name: "14.500 €" });
  const [large, small] = [/fourteen thousand|14,?500/i, /fourteen and a half|14\.5\b/i].map((name) =>
    question.getByRole("button", { name }),
  );
  await expect(preview.openButton).toBeDisabled();
  await small.click();
  await expect(preview.table("offer.csv")).toContainText("Cost 14.5 to 700");
  await large.click();
  await expect(preview.table("offer.csv")).toContainText("Cost 700 to 14,500");
  await expect(large).toHaveAttribute("aria-pressed", "true");
  await expect(small).toHaveAttribute("aria-pressed", "false");
  await preview.opensAt(15_200);
});

test("a table with unknown headers is said to hold sites, and mapped", async ({ preview, editor }) => {
  const towns =
    "Tunnus;Paikka;Leveys;Pituus;Suoja\nHKI;Helsinki;60,17;24,94;tärkeä\nTKU;Turku;60,45;22,27;tärkeä\n";
  await preview.of(["paikat.csv", `${towns}TRE;Tampere;61,5;23,76;tavallinen\nLAH;Lahti;60,98;25,66;\n`]);
  await preview.pick("This table", "Holds sites");
  const roles = { Tunnus: "Id", Paikka: "Name", Leveys: "Latitude", Pituus: "Longitude", Suoja: "Level" };
  for (const [header, role] of Object.entries(roles)) await preview.pick(`Role of “${header}”`, role);
  await expect(preview.problem).toContainText("tärkeä");
  await preview.pick("“tärkeä” means", "Protected");
  await preview.pick("“tavallinen” means", "Optional");
  await preview.pick("An empty cell means", "Connected");
  await expect(preview.table("paikat.csv")).toContainText("Level 1 optional, 1 connected, 2 protected");
  await expect(preview.dialog).toContainText("Near 60.2° N, 24.9° E");
  await preview.openButton.click();
  await expect(editor.result).toContainText("paikat");
  const { nodes } = await editor.scenario();
  expect(nodes.map((site) => site.require)).toEqual([2, 2, 0, 1]);
  expect(nodes[1]).toMatchObject({ id: "TKU", label: "Turku", lat: 60.45, lon: 22.27 });
});

test("a sheet that was left out is mapped as links, and another is left out", async ({ preview }) => {
  const book = workbook({
    Towns: [
      ["id", "lat", "lon"],
      ["A", 60, 24],
      ["B", 61, 24],
      ["C", 61, 25],
    ],
    Reitit: [
      ["Hinta", "Alku", "Loppu"],
      [5, "A", "B"],
      [6, "B", "C"],
    ],
    Old: [
      ["from", "to", "cost"],
      ["A", "C", 1],
    ],
  });
  await preview.of(["plan.xlsx", book]);
  const routes = preview.table("Reitit");
  await expect(routes).toContainText("Hinta");
  await preview.pick("This table", "Holds links", routes);
  for (const [header, role] of Object.entries({ Alku: "From", Loppu: "To", Hinta: "Cost" }))
    await preview.pick(`Role of “${header}”`, role, routes);
  await preview.shows("3 sites, 3 links");
  await preview.pick("This table", "Is left out", preview.table("sheet “Old”"));
  await preview.shows("3 sites, 2 links");
  await preview.opensAt(11);
});

test("an answer on columns overrides what was mapped before it", async ({ preview, editor }) => {
  await preview.of(["masts.txt", "M1 52.25 10.75\nM2 52.35 10.85\nM3 52.45 10.65"]);
  await preview.pick("Role of “column 2”", "Longitude");
  await expect(preview.dialog).toContainText("Near 10.8° N, 52.3° E");
  await expect(preview.dialog.locator(".question p")).toHaveText(/^[A-Z]/);
  await editor.button("a latitude").click();
  await expect(preview.dialog).toContainText("Near 52.3° N, 10.8° E");
});

test("any column can be the status, whatever its words", async ({ preview }) => {
  await preview.of(["net.csv", "from,to,cost,Olemassa\nA,B,5,constructor\nB,C,6,<b>uusi</b>\n"]);
  await preview.pick("Role of “Olemassa”", "Status");
  await expect(preview.table("net.csv")).toContainText("2 not understood");
  await preview.pick("“constructor” means", "Built");
  await preview.pick("“<b>uusi</b>” means", "Candidate");
  await preview.opensAt(6);
});

test("typed text survives an error, and is mended in the preview", async ({ preview, editor, page }) => {
  await preview.ofTyped("from,to,cost\nA,B,3\nB,C,-4");
  await expect(preview.problem).toContainText("line 3");
  await page.keyboard.press("Escape");
  await editor.command("Type or paste");
  await expect(page.getByLabel("Links", { exact: true })).toHaveValue("from,to,cost\nA,B,3\nB,C,-4");
  await editor.button("Preview").click();
  await expect(preview.dialog.getByLabel("Text to read")).toBeFocused();
  await expect(preview.table("Pasted").locator(".ranges")).not.toContainText("Cost");
  for (const key of ["Control+End", "Backspace", "Backspace"]) await page.keyboard.press(key);
  await page.keyboard.type("40\nC,D,2", { delay: 30 });
  await preview.shows("4 sites, 3 links");
  await preview.opensAt(45);
  await editor.command("Type or paste");
  await expect(page.getByLabel("Links", { exact: true })).toHaveValue("");
});

test("pasted cells can be edited, and more join them", async ({ preview, editor, page }) => {
  await editor.visit();
  await page.locator("#canvas").focus();
  await preview.paste("From\tTo\tCost\nA\tB\t3\nB\tC\t4");
  await editor.button("Edit the text").click();
  await preview.dialog.getByLabel("Text to read").press("Control+End");
  await page.keyboard.type("0");
  await expect(preview.table("Pasted")).toContainText("Cost 3 to 40");
  await editor.button("Edit the text").click();
  await preview.paste("Site\tLevel\nA\t0\nB\t1\nC\t1");
  await expect(preview.table("Pasted (2)")).toContainText("1 optional, 2 connected");
  await preview.opensAt(40);
});

test("a second dropped file joins the first, and a file can be removed", async ({ preview, editor }) => {
  const links = ["links.csv", "from,to,low,high\nA,B,3,30\nB,C,4,40"];
  await editor.visit();
  await preview.drop(links);
  await preview.pick("Role of “high”", "Cost");
  await preview.drop(["sites.csv", "id,level\nA,1\nB,1\nC,0"]);
  await expect(preview.table("sites.csv")).toBeVisible();
  await preview.drop(links);
  await preview.drop(["broken.geojson", '{"type":"FeatureCollection","features":[']);
  await expect(preview.problem).toContainText("broken.geojson");
  await editor.button("Remove broken.geojson").click();
  await preview.shows("3 sites, 2 links");
  await preview.opensAt(30);
});

test("a unit that was set stays when another file is removed, and an answer is asked for again", async ({
  preview,
  editor,
}) => {
  await preview.of(["pipes.csv", "from,to,length\nA,B,2000"], ["offer.csv", "from;to;cost\nB;C;1.500"]);
  await preview.dialog.getByRole("button", { name: /thousand/ }).click();
  await preview.pick("Unit of lengths", "Metres");
  await editor.button("Remove offer.csv").click();
  await preview.shows("2 sites, 1 link");
  await expect(preview.table("pipes.csv")).toContainText("Length 2 km");
  await expect(preview.dialog.getByLabel("Price per km")).toHaveAttribute("placeholder", "1");
  await preview.drop(["other.csv", "from;to;cost\nB;C;2.500"]);
  await expect(preview.problem).toContainText("2.500");
});

test("a large cost is shown whole, with its currency", async ({ preview }) => {
  await preview.of(["quotes.csv", "from,to,cost (CHF)\nA,B,24681357.25"]);
  const cell = preview.dialog.getByRole("cell", { name: "24,681,357.25 CHF" });
  expect(await cell.evaluate((td) => td.scrollWidth - td.clientWidth)).toBe(0);
});

test("hidden rows and the encoding are offered only where they apply", async ({ preview }) => {
  const rows = [
    ["from", "to", "cost"],
    ["A", "B", 5],
    ["B", "C", 6],
    ["#A", "C", 1],
  ];
  await preview.of(["plan.xlsx", workbook({ Links: rows })]);
  await expect(preview.dialog.getByLabel("Encoding")).toHaveCount(0);
  await preview.dialog.getByLabel("Leave out 1 hidden row").check();
  await preview.opensAt(11);

  await preview.of(["old.csv", Buffer.from("from,to,cost\nPlze\xf2,Brno,4", "latin1")]);
  await expect(preview.dialog.getByLabel("hidden row")).toHaveCount(0);
  await preview.pick("Encoding", "windows-1252");
  await expect(preview.table("old.csv")).toContainText("Plzeò");
  await preview.pick("Encoding", "windows-1250");
  await expect(preview.table("old.csv")).toContainText("Plzeň");
});

test("Open takes a price that was just typed, and not one that is no number", async ({ preview, page }) => {
  await preview.of(["net.csv", "from,to,length\nA,B,2000"]);
  await preview.pick("Unit of lengths", "Metres");
  const price = preview.dialog.getByLabel("Price per km");
  await price.pressSequentially("7o");
  await preview.openButton.click();
  await expect(price).toHaveJSProperty(
    "validationMessage",
    "“7o” is not a number such as 2500 or 2.5 million.",
  );
  await expect(price).toBeFocused();
  for (const key of ["End", "Backspace", "0"]) await page.keyboard.press(key);
  await preview.opensAt(140);
});

for (const width of [1280, 390]) {
  test(`controls stay in place while others come and go, at ${width} px`, async ({ preview, page }) => {
    await page.setViewportSize({ width, height: 800 });
    await preview.of(
      ["quotes.csv", "From,To,Cost (EUR),Owner\nA,B,12,Ada\nB,C,35,Bo"],
      ["sites.csv", "id,level\nA,1\nB,1\nC,1"],
    );
    const stays = async (table: string, label: string, option: string) => {
      const menu = preview.table(table).getByLabel(label, { exact: true });
      await menu.click();
      await page.keyboard.press("Escape");
      const boxes = () => Promise.all([menu, preview.openButton].map((control) => control.boundingBox()));
      const before = await boxes();
      await preview.pick(label, option, preview.table(table));
      (await boxes()).forEach(({ x, y }, i) => {
        expect(Math.hypot(x - before[i].x, y - before[i].y), `${label}: ${option}`).toBeLessThan(1.5);
      });
    };
    await stays("quotes.csv", "Role of “Cost (EUR)”", "Kept as data");
    await expect(preview.dialog.getByLabel("Price per km")).toHaveCount(1);
    await stays("quotes.csv", "Role of “Owner”", "Cost");
    await expect(preview.problem).toContainText("Ada");
    await stays("quotes.csv", "Role of “Owner”", "Kept as data");
    await stays("sites.csv", "Role of “level”", "Kept as data");
    await stays("sites.csv", "This table", "Is left out");
    await expect(preview.openButton).toBeInViewport({ ratio: 1 });
  });
}

test("rows that could be sites or links are asked about", async ({ preview }) => {
  await preview.ofTyped("Elm 3 4\nOak 6 8");
  await expect(preview.openButton).toBeDisabled();
  await preview.dialog.getByRole("button", { name: "Each row is a link" }).click();
  await preview.shows("4 sites, 2 links");
  await preview.dialog.getByRole("button", { name: "Each row is a site" }).click();
  await preview.shows("2 sites, 1 link");
  await preview.opensAt(5);
});

test("another program's graph that begins with a version keeps its edges", async ({ preview }) => {
  const graph = {
    version: 1,
    nodes: [{ id: "A" }, { id: "B" }],
    edges: [{ source: "A", target: "B", weight: 3 }],
  };
  await preview.of(["graph.json", JSON.stringify(graph)]);
  await preview.opensAt(3);
});

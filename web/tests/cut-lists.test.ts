import { expect, test } from "./fixtures";

/** Loops of two protected sites around a hub, each with a spur. */
function flower(petals: number) {
  const nodes = [{ id: "Hub", require: 1, x: 0, y: 0 }];
  const links = [];
  for (let i = 0; i < petals; i++) {
    ["a", "b", "c"].forEach((part, k) => {
      const [angle, radius] = [(2 * Math.PI * (i + k / 3)) / petals, k < 2 ? 50 : 70];
      const place = { x: radius * Math.cos(angle), y: radius * Math.sin(angle) };
      nodes.push({ id: part + i, require: k < 2 ? 2 : 1, ...place });
    });
    const ends = ["Hub a", "a b", "b Hub", "b c"].map((pair) => pair.split(" "));
    for (const [source, target] of ends.map((pair) => pair.map((id) => (id === "Hub" ? id : id + i))))
      links.push({ source, target, cost: 1 });
  }
  return { version: 2, name: "Flower", hubs: ["Hub"], nodes, links };
}

test("a list that is cut says so, and grows to its whole length", async ({ page, editor }) => {
  const expand = async (rows, shown: number, ...steps: number[]) => {
    const footer = rows
      .first()
      .locator("xpath=ancestor::*[self::ul or self::table][1]/following-sibling::span[1]");
    const total = steps.reduce((sum, step) => sum + step, shown);
    for (const step of steps) {
      await expect(rows).toHaveCount(shown);
      await expect(footer).toContainText(`${shown} of ${total} are listed.`);
      await footer.getByRole("button", { name: `Show ${step} more` }).click();
      shown += step;
    }
    await expect(rows).toHaveCount(total);
    await expect(footer.getByRole("button", { name: "Show fewer" })).toBeFocused();
  };
  await editor.visit();
  await editor.open(flower(110));
  await editor.costs(440);

  await editor.unfold("Rings");
  const rings = page.getByRole("list", { name: "Rings" }).getByRole("listitem");
  await expand(rings, 100, 10);
  await page.keyboard.press("Enter");
  await expect(rings).toHaveCount(100);
  await editor.panel.locator("summary", { hasText: "Rings" }).click();

  await editor.tab("Routes");
  await expand(page.locator("#tab .rows li"), 10, 100, 110);
  await editor.tab("Failures");
  await expand(page.locator("#tab .spurs > li"), 100, 10);
  await page.locator("#tab .spurs button").last().click();
  await expect(editor.panel).toContainText("1 site cut off");
  await expect(page.locator("#tab .spurs > li")).toHaveCount(110);
  await editor.unfold("Availability");
  await expand(page.locator(".availability table").first().locator("tbody tr"), 100, 100, 20);
  await editor.tab("Prices");
  await expect(page.locator(".progress")).toHaveAttribute("data-done", "true");
  await expand(page.locator(".bars li"), 100, 10);
});

test("a pressed ring names all its sites, and typing reaches every duct's name", async ({ page, editor }) => {
  const nodes = Array.from({ length: 260 }, (_, i) => ({
    id: `S${i}.`,
    require: 2,
    x: Math.cos(i / 42),
    y: Math.sin(i / 42),
  }));
  const links = nodes.map(({ id }, i) => ({
    source: id,
    target: nodes[(i + 1) % 260].id,
    cost: 1,
    risks: [`Bridge ${i}`],
  }));
  await editor.visit();
  await editor.open({ version: 2, name: "Ring", hubs: ["S0."], nodes, links });
  await editor.costs(260);
  await editor.unfold("Rings");
  const ring = page.getByRole("list", { name: "Rings" }).getByRole("button");
  await ring.click();
  await expect(ring).toHaveAttribute("aria-pressed", "true");
  expect(new Set((await ring.locator(".brief").textContent()).split(", ")).size).toBe(260);

  await editor.find("S0.");
  await page.keyboard.press("k");
  await page.getByLabel("Add to a duct").click();
  const suggested = page.locator("#suggestions option");
  await expect(suggested).toHaveCount(200);
  await page.keyboard.type("ge 258");
  await expect(suggested).toHaveAttribute("value", "Bridge 258");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Add to a duct")).toBeFocused();
  await expect(suggested).toHaveCount(200);
});

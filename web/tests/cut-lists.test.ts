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

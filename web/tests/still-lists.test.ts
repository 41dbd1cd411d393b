// On a desktop, what was pressed stays under the pointer, and nothing covers the answer.
import type { Locator } from "@playwright/test";
import { expect, test, twinpath } from "./fixtures";
import { atRest, middleOf } from "./layout";
import { network } from "./planning";

const topOf = async (part: Locator) => (await part.boundingBox()).y;

for (const [tab, outcome] of [
  ["Routes", /^\w+( and \w+)? to [\w ]+$/],
  ["Failures", /cut off from every hub:/],
  ["Prices", /^Site /],
] as const) {
  test(`a pressed row of ${tab} keeps its place and the focus`, async ({ page, editor }) => {
    await page.setViewportSize({ width: 1280, height: 1200 }); // the browser's own anchoring needs a scrolled tab
    await editor.visit();
    await editor.tab(tab);
    if (tab === "Prices") await expect(page.locator(".progress")).toHaveAttribute("data-done", "true");
    const rows = page.locator("#tab .rows").last().getByRole("button");
    const row = rows.nth(2);
    const [top, text] = [await topOf(row), await row.textContent()];
    await page.mouse.click(...(await middleOf(row)));
    await expect(page.locator("#tab").getByText(outcome)).toBeAttached();
    await atRest(page);
    expect([await topOf(row), await row.textContent()]).toEqual([top, text]);
    await expect(row).toBeFocused();

    await page.mouse.move(300, 20);
    await expect(page.locator("#tab").getByText(outcome)).toBeInViewport({ ratio: 1 });
  });
}

test("the map shows below a short answer, but not under a pointer that has pressed a fix", async ({
  page,
  editor,
}) => {
  const partAt = (at: number[]) =>
    page.evaluate(([x, y]) => document.elementFromPoint(x, y).closest("#answer, #canvas")?.id, at);
  await editor.visit();
  await editor.open(network("A1:0,0 B2:10,0 C2:5,9", "AB:1 BC:1", { name: "Spur" }));
  const at = await middleOf(editor.button(/^Lower/));
  const tabs = await topOf(page.getByRole("tablist"));
  await page.mouse.click(...at);
  await editor.costs(2);
  await atRest(page);
  expect(await partAt(at)).toBe("answer");
  await page.mouse.move(300, 20);
  expect(await partAt(at)).toBe("canvas");
  expect(await topOf(page.getByRole("tablist"))).toBe(tabs);
});

test("prices that come in during a press wait until the pointer leaves the list", async ({
  page,
  editor,
}) => {
  await page.setViewportSize({ width: 1280, height: 1200 });
  await editor.visit();
  await editor.open(twinpath("generate geometric --nodes 150"));
  await editor.cost();
  await editor.tab("Prices");
  await editor.button("Lowering saves").click();
  const rows = page.locator(".bars").getByRole("button");
  const priced = async () => Number.parseInt(await page.locator(".progress").innerText(), 10);
  await rows.first().hover();
  await page.mouse.down();
  const [listed, before] = [await rows.allTextContents(), await priced()];
  await expect.poll(priced).toBeGreaterThan(before + 5);
  expect(await rows.allTextContents()).toEqual(listed);
  await page.mouse.up();
  await page.mouse.move(300, 20);
  await expect.poll(() => rows.count()).toBeGreaterThan(listed.length);
});

test("a fix that is hidden beside More cannot be pressed", async ({ page, editor }) => {
  await page.setViewportSize({ width: 1280, height: 600 });
  await editor.visit();
  await editor.open(
    network("A2:0,0 B2:10,0 C2:5,9 S2:-9,0 T2:19,0", "AB:1 BC:1 CA:1 AS:1 BT:1", { pricing: { perKm: 1 } }),
  );
  const [x, y] = await middleOf(editor.button("More of the answer"));
  const stacked = await page.evaluate(
    ([x, y]) => document.elementsFromPoint(x - 100, y).map((part) => !!part.closest(".fixes")),
    [x, y],
  );
  expect(stacked).toContain(true);
  expect(stacked[0]).toBe(false);
});

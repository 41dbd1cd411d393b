import { execFileSync } from "node:child_process";
import type { Page } from "@playwright/test";
import { type Editor, expect, test } from "./fixtures";
import { network, openPlan } from "./planning";
import { installed } from "./programs";

/** The width between the margins of A4, in CSS pixels. */
const printedWidth = Math.floor((178 / 25.4) * 96);

async function openReport(editor: Editor, example: string): Promise<Page> {
  await editor.visit();
  await editor.example(example);
  return await printedReport(editor);
}

async function printedReport(editor: Editor) {
  const report = await editor.page.context().newPage();
  await report.setViewportSize({ width: printedWidth, height: 1000 });
  await report.emulateMedia({ media: "print" });
  await report.setContent(String(await editor.download(/^Report/)));
  return report;
}

/** The lines of each page. */
async function print(report: Page): Promise<string[][]> {
  const input = await report.pdf({ format: "A4" });
  const pages = execFileSync("pdftotext", ["-layout", "-", "-"], { input, encoding: "utf8" }).split("\f");
  return pages.slice(0, -1).map((page) => page.trim().split(/\s*\n\s*/));
}

for (const [example, hub, backdrop] of [
  ["Small town", "Exchange", "High Street"],
  ["Regional fibre", "Ljubljana", "Natural Earth"],
]) {
  test(`the map in the report of ${example} can be read on A4`, async ({ editor }) => {
    const report = await openReport(editor, example);
    await expect(report.locator("figure")).toContainText(backdrop);
    await expect(report.locator("figure")).not.toContainText(/junction|Candidate/);
    await expect(report.locator("figure svg svg text").first()).toHaveText(hub);
    const texts = await report.locator("figure text").evaluateAll((all: SVGTextElement[]) =>
      all.map((text) => ({
        name: text.textContent,
        points:
          Number.parseFloat(getComputedStyle(text).fontSize) * text.ownerSVGElement.getScreenCTM().a * 0.75,
        isTurned: text.hasAttribute("transform"),
        box: text.getBoundingClientRect().toJSON(),
      })),
    );
    expect(texts.length).toBeGreaterThan(15);
    expect(texts.filter(({ points }) => points < 7)).toEqual([]);
    expect(texts.filter(({ box }) => box.left < 0 || box.right > printedWidth)).toEqual([]);
    const level = texts.filter(({ isTurned }) => !isTurned);
    const leading = 2; // a box is that much higher than its letters
    const overlap = (a, b) =>
      a.left < b.right && b.left < a.right && a.top + leading < b.bottom && b.top + leading < a.bottom;
    expect(level.filter((a) => level.some((b) => a !== b && overlap(a.box, b.box)))).toEqual([]);
  });
}

test("wherever the report's pages break, headings keep their tables and rows stay whole", async ({
  editor,
}) => {
  const isMissing = !installed("pdftotext");
  test.skip(isMissing && !process.env.TWINPATH_TEST_PROGRAMS, "pdftotext is not installed");
  test.slow();
  await editor.visit();
  await editor.button("Protect all that can be").click(); // so that the table of routes is long enough to break
  await expect(editor.result).not.toHaveAttribute("data-cost", "12785.49");
  await editor.cost();
  const report = await printedReport(editor);
  const [first] = await print(report);
  expect(first.join("\n")).toMatch(/^Regional fibre.*proved optimal.*Ljubljana.*Natural Earth/s);

  const heading =
    /^(Bill of|Build list|Already built$|Failures|Routes of|Assumptions|What one failure|From Ljubljana, the)/;
  const header = /^(Item|Link|If this fails|Site|Further sites) {2,}/;
  await report.locator("figure").evaluate((figure) => figure.after(document.createElement("div")));
  const continued = new Set<string>();
  for (let gap = 0; gap < 1000; gap += 45) {
    await report.addStyleTag({ content: `figure + div { height: ${gap}px }` });
    const pages = await print(report);
    for (const [index, lines] of pages.entries()) {
      const place = `page ${index + 1}, after a gap of ${gap}`;
      expect(lines.at(-1), place).toBe(`Page ${index + 1} of ${pages.length}`);
      expect(lines.at(-2), place).not.toMatch(heading);
      expect(lines.at(-2), place).not.toMatch(header);
      expect(lines[0], place).not.toMatch(/Primary:|Backup:|–|^Total/);
      const count = (word: string) => lines.filter((line) => line.includes(word)).length;
      expect(count("Primary:"), place).toBe(count("Backup:"));
      continued.add(header.exec(lines[0])?.[1]);
    }
  }
  expect([...continued]).toEqual(expect.arrayContaining(["Link", "Site"]));
});

test("rings have the same colours in the report as in the editor", async ({ page, editor }) => {
  const report = await openReport(editor, "Regional fibre");
  await editor.unfold("Rings");
  const badges = page.getByRole("list", { name: "Rings" }).locator(".badge");
  await expect(badges.nth(1)).toBeVisible();
  const inEditor = await badges.evaluateAll((all) => all.map((badge) => getComputedStyle(badge).color));
  const inReport = await report
    .locator(".badge")
    .evaluateAll((all) => all.map((badge) => getComputedStyle(badge).backgroundColor));
  expect(inReport).toEqual(inEditor);
});

test("the report and the picture have the accepted risks that the panel lists", async ({ editor }) => {
  const rules = { version: 2, hubs: ["A"], unavoidable: "accept" };
  await openPlan(editor, network("A2:0,0 B2:10,0 C2:5,9 S2:-9,0", "AB:1 BC:1 CA:1 AS:1", rules), 4);
  const report = String(await editor.download(/^Report/));
  expect(report).toContain("That leaves 1 accepted risk");
  expect(report).not.toContain("no such risk");
  expect(String(await editor.download(/^SVG/))).toContain("Accepted risk");
});

import { type Editor, expect } from "./fixtures";
import { test } from "./mapping";
import { network } from "./planning";

/** The answer is A–B–C, for 31. */
const task = network("A1:0,0 B1:100,0 C1:50,80 D0:-60,60", "AB:20 BC:11 AC:40 AD:500");
const impossible = network("A2:0,0 B2:100,0 C2:50,80", "AB:20 BC:11");

async function begin(editor: Editor, scenario: object) {
  await editor.visit();
  await editor.open(scenario);
  await editor.tab("Learn");
  await editor.button("Try it yourself").click();
  await expect(editor.panel).toContainText("Not valid yet");
}

/** Clicks the middle of each link, where its cost is written. */
async function pick(editor: Editor, map, ...costs: number[]) {
  for (const cost of costs) {
    const { x, y } = (await map.labels()).find(({ text }) => text === String(cost));
    await editor.page.mouse.click(x, y);
  }
}

test("every download holds the student's own work", async ({ editor, map }) => {
  await begin(editor, { ...task, design: [0, 1] });
  await pick(editor, map, 40, 500);
  await expect(editor.panel).toContainText("You spend 540");
  expect(await editor.scenario()).toMatchObject({ design: [2, 3], attempt: { picks: [2, 3] } });
  for (const offer of [/^Report/, /^SVG/]) {
    const text = String(await editor.download(offer)).replace(/<style.*?<\/style>|<[^>]*>/gs, " ");
    expect(text).toMatch(/540.*a proposal that is not valid/s);
    expect(text).not.toMatch(/\b31\b|proved optimal/);
  }
  const list = String(await editor.download(/^Build list.*commas/));
  expect(list).toMatch(/A,C.*A,D/s);
  expect(list).not.toContain("B");
  const { features } = JSON.parse(String(await editor.download(/^GeoJSON/)));
  const chosen = features.filter(({ properties }) => properties.in_design === true);
  expect(chosen.map(({ properties }) => properties.cost)).toEqual([40, 500]);
});

test("the page tells nothing of the answer, nor whether there is one", async ({ page, editor }) => {
  const seen = [];
  for (const scenario of [task, impossible]) {
    await begin(editor, scenario);
    await editor.command("Download");
    await expect(page.locator(".gallery button:disabled")).toHaveCount(0);
    await page.keyboard.press("Escape");
    await expect(page.getByRole("tab")).toHaveCount(0);
    await expect(editor.button("Tables")).toBeDisabled();
    expect(await page.locator("body").textContent()).not.toMatch(/\b31\b|possible|optimal/);
    seen.push([
      (await editor.result.evaluate((result) => result.outerHTML)).replace(/<!--.*?-->/g, ""),
      await editor.panel.getByRole("button").allTextContents(),
    ]);
    await editor.button("Leave the exercise").click();
  }
  expect(seen[1]).toEqual(seen[0]);
});

test("a shared piece of work opens on the student's picks", async ({ editor, map, stranger }) => {
  await begin(editor, task);
  await pick(editor, map, 40, 11);
  await expect(editor.panel).toContainText("You spend 51");
  const file = await editor.download(/^Scenario/);
  for (const kind of ["Private", "Short"] as const) {
    await stranger.visit(await editor.link(kind));
    await expect(stranger.panel).toContainText("You spend 51 on 2 links");
    await expect(stranger.result).toHaveAttribute("data-status", "hidden");
  }
  await stranger.button("Start again").click();
  await expect(stranger.panel).toContainText("You spend 0");
  await stranger.choose(["work.json", file]);
  await expect(stranger.panel).toContainText("You spend 51");
  await stranger.button("Leave the exercise").click();
  await stranger.costs(31);
  expect(await stranger.scenario()).not.toHaveProperty("attempt");
});

test("the links to pick stand out until the answer is shown", async ({ editor, map }) => {
  await begin(editor, task);
  const unpicked = map.legend.filter({ hasText: /Can be built|Not used/ });
  await expect(unpicked).toHaveText(["Can be built"]);
  await editor.button("Show the answer").click();
  await expect(unpicked).toHaveText(["Not used"]);
});

test("the answer is drawn beside the picks, and the student can go back", async ({ editor, map }) => {
  await begin(editor, task);
  await pick(editor, map, 40, 11);
  const place = await editor.button("Show the answer").boundingBox();
  await editor.button("Show the answer").click();
  await editor.costs(31);
  await expect(map.legend).toContainText(["In both", "Only the answer", "Only yours"]);
  await expect(editor.panel.getByRole("row", { name: /^Cost/ }).getByRole("cell")).toHaveText(["51", "31"]);
  for (const [cost, colour] of [
    ["11", "accent"],
    ["20", "good"],
    ["40", "warm"],
  ]) {
    const { x, y } = (await map.labels()).find(({ text }) => text === cost);
    expect(await map.count(colour, [x, y], 90), `the link of ${cost}`).toBeGreaterThan(30);
  }
  expect(await editor.button("Back to trying").boundingBox()).toEqual(place);
  await editor.button("Back to trying").click();
  await expect(editor.result).not.toHaveAttribute("data-cost");
  await expect(editor.panel).toContainText("You spend 51");
  await expect(map.legend.filter({ hasText: "answer" })).toHaveCount(0);
});

test("another design of the same cost is right too", async ({ editor, map }) => {
  await begin(editor, {
    ...network("A1:0,0 B1:100,0 C1:50,80 D1:150,80", "AB:10 BD:40 AC:20 CD:30 BC:20"),
    design: [0, 2, 3],
  });
  await pick(editor, map, 10, 30);
  const middles = (await map.labels()).filter(({ text }) => text === "20");
  const { x, y } = middles.reduce((a, b) => (a.x > b.x ? a : b));
  await editor.page.mouse.click(x, y);
  await expect(editor.panel).toContainText("no design is cheaper");
  await editor.button("Show the answer").click();
  await expect(editor.panel).toContainText("both are right");
});

test("an exercise can be answered as impossible", async ({ editor, map, stranger }) => {
  await begin(editor, task);
  await editor.button("It cannot be done").click();
  await expect(editor.panel).toContainText("A design exists");
  await expect(editor.panel).not.toContainText("31");
  await pick(editor, map, 11);
  await expect(editor.button("It cannot be done")).toHaveAttribute("aria-pressed", "false");
  await editor.button("Leave the exercise").click();

  await begin(editor, impossible);
  await editor.button("It cannot be done").click();
  await expect(editor.panel).toContainText(/Right: it cannot be done\s*Every route/);
  await stranger.visit(await editor.link("Private"));
  await expect(stranger.panel).toContainText("Right: it cannot be done");
});

test("picks that were cleared can be brought back, but not into another scenario", async ({
  editor,
  map,
}) => {
  await begin(editor, task);
  await pick(editor, map, 40, 500);
  for (const step of ["Start again", "Leave the exercise"]) {
    await editor.button(step).click();
    await expect(editor.panel).not.toContainText("You spend 540");
    await editor.button("Bring them back").click();
    await expect(editor.panel).toContainText("You spend 540");
  }
  await editor.button("Start again").click();
  await expect(editor.button("Bring them back")).toBeVisible();
  await editor.command("New scenario");
  await editor.costs(0);
  expect(await editor.button("Bring them back").count()).toBe(0);
});

test("picks are not brought back after an edit, which may have ruled their links out", async ({
  editor,
  map,
}) => {
  await begin(editor, task);
  await pick(editor, map, 40, 500);
  await editor.button("Leave the exercise").click();
  await expect(editor.button("Bring them back")).toBeVisible();
  await editor.page.locator("#canvas").press("n");
  await expect(editor.button("Undo")).toBeEnabled();
  expect(await editor.button("Bring them back").count()).toBe(0);
});

// What a first visit loads, and the parts of the editor that load on first use.
import { bytesOfFirstLoad } from "./figures";
import { expect } from "./fixtures";
import { test } from "./previewing";

const links: [string, string] = ["links.csv", "from,to,cost\nA,B,3\nB,C,4"];

// The offline copy comes after this, as offline.test.ts shows.
test("a first visit fetches at most 1.6 MB, with the whole solver", async ({ page, editor }) => {
  const bytes = await bytesOfFirstLoad(page, editor);
  expect(bytes).toBeGreaterThan(500_000); // or else the solver was not counted
  expect(bytes).toBeLessThanOrEqual(1_600_000);
});

test("the preview and the files module are fetched when files come over the page, and no sooner", async ({
  page,
  editor,
}) => {
  const fetched: string[] = [];
  page.on("request", (request) => fetched.push(/\/dist\/([\w-]+)\.\w+\.(js|wasm)$/.exec(request.url())?.[1]));
  const watched = () => fetched.filter((name) => ["main", "on-demand", "files"].includes(name)).sort();
  await editor.visit();
  expect(watched()).toEqual(["main"]);
  const input = await page.context().newCDPSession(page);
  const data = { items: [], files: [import.meta.filename], dragOperationsMask: 1 };
  await input.send("Input.dispatchDragEvent", { type: "dragEnter", x: 400, y: 400, data });
  await expect.poll(watched).toEqual(["files", "main", "on-demand"]);
});

test.describe(() => {
  test.use({ allowed: /ERR_FAILED/ });

  test("a preview that could not be loaded says so, and opens the same files at the next try", async ({
    page,
    editor,
    preview,
  }) => {
    await page.route(/on-demand/, (route) => route.abort());
    await editor.visit();
    await editor.choose(links);
    await expect(preview.problem).toContainText("could not be loaded");
    await page.unroute(/on-demand/);
    await editor.button("Try again").click();
    await preview.shows("3 sites, 2 links");
    await preview.opensAt(7);
  });
});

test("the first screen loads only its own coasts, and the world's when the view leaves them", async ({
  page,
  editor,
}) => {
  const outlines: string[] = [];
  page.on("request", (request) => outlines.push(...(/(?<=countries-)\w+/.exec(request.url()) ?? [])));
  await editor.visit();
  await expect.poll(() => outlines).toEqual(["home"]);
  await page.mouse.move(400, 400);
  await page.keyboard.down("Control");
  for (let step = 0; step < 4; step++) await page.mouse.wheel(0, 20);
  await expect.poll(() => outlines).toContain("50m");
});

import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import { expect, startServer } from "./fixtures";
import { test as base, position, Town } from "./mapping";

const maxZoom = 17;
const landmarks = [position([200, 100]), [-179.998, 60]];

/** A white tile with a red disc on each landmark, placed by the usual formula for web maps. */
function tile(z: number, x: number, y: number) {
  const discs = landmarks.map(([lon, lat]) => {
    const across = 2 ** z * (lon / 360 + 0.5) - x;
    const down = 2 ** z * (0.5 - Math.asinh(Math.tan((lat * Math.PI) / 180)) / (2 * Math.PI)) - y;
    return `<circle cx="${256 * across}" cy="${256 * down}" r="5" fill="red"/>`;
  });
  return `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256"><path d="M0 0H256V256H0" fill="white"/>${discs.join("")}</svg>`;
}

const test = base.extend({
  tiles: async ({ browser: _ }, use) => {
    const tiles = { origin: "", requests: [] as IncomingMessage[], answer: (_z: number) => "tile" };
    const server = createServer((request, response) => {
      tiles.requests.push(request);
      const [z, x, y] = request.url.slice(1).split("/").map(Number);
      const answer = tiles.answer(z);
      if (answer === "error") response.writeHead(500).end();
      if (answer === "tile")
        response
          .writeHead(200, { "Content-Type": "image/svg+xml", "Cache-Control": "no-store" })
          .end(tile(z, x, y));
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    tiles.origin = `http://127.0.0.1:${server.address().port}`;
    await use(tiles);
    server.close().closeAllConnections();
  },
  baseURL: async ({ tiles }, use) => {
    const source = ["--tiles", `${tiles.origin}/{z}/{x}/{y}`, "--tiles-max-zoom", String(maxZoom)];
    const server = await startServer(...source, "--tiles-credit", "<i>Tiles</i> by the test");
    await use(server.url);
    await server.stop();
  },
  toggle: ({ page }, use) => use(page.getByLabel("Base map")),
});

const town = new Town()
  .street([
    [0, -40],
    [400, -40],
  ])
  .customer("Exchange", [0, 0], [0, -40])
  .customer("Dairy", [400, 0], [400, -40])
  .scenario({ mapCredit: "Streets by the council" });

/** How much more red than green a pixel is: 255 on a landmark as it was sent. */
async function redness(map, place: number[]) {
  const [[red, green]] = await map.pixels(place);
  return red - green;
}

async function showsLandmarkAt(map, [x, y]: number[], radius = 8) {
  await expect.poll(() => redness(map, [x, y])).toBeGreaterThan(15);
  for (const [dx, dy] of [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ])
    expect(await redness(map, [x + dx * radius, y + dy * radius])).toBeLessThan(8);
}

test("no tile is asked for until the user says so, and then without the link", async ({
  page,
  editor,
  map,
  tiles,
  toggle,
  baseURL,
}) => {
  await map.open(town);
  await expect(page.locator(".base-map")).toContainText(
    `tells ${new URL(tiles.origin).host} which area you view`,
  );
  const [short, secret] = [await editor.link("Short"), await editor.link("Private")];
  for (const link of [secret, short, short.replace("/s/", "/embed/")]) {
    await page.goto("about:blank");
    tiles.requests.length = 0;
    await editor.visit(link);
    await page.locator("#canvas").press("+");
    await map.painted();
    await expect(page.locator(".credits")).toHaveText("Streets by the council");
    expect(tiles.requests).toHaveLength(0);

    await toggle.check();
    await expect(page.locator(".credits")).toHaveText("Streets by the council · <i>Tiles</i> by the test");
    await expect.poll(() => tiles.requests.length).toBeGreaterThan(3);
    await page.waitForFunction(async () => {
      const loaded = () => performance.getEntriesByType("resource").length;
      const before = loaded();
      await new Promise((resolve) => setTimeout(resolve, 500));
      return loaded() === before;
    });
    for (const { url, headers } of tiles.requests) {
      expect(url).toMatch(/^\/\d+\/\d+\/\d+$/);
      expect(headers.referer).toBe(`${baseURL}/`);
    }
  }
});

test("each scenario starts without the base map, and one on a plane has none", async ({
  editor,
  map,
  tiles,
  toggle,
}) => {
  await map.open(town);
  await toggle.check();
  await expect.poll(() => tiles.requests.length).toBeGreaterThan(0);
  const asked = [];
  editor.page.on("request", (request) => request.url().startsWith(tiles.origin) && asked.push(request.url()));
  await editor.open({ name: "Elsewhere", nodes: [{ id: "A", require: 1, lon: -60, lat: -30 }], links: [] });
  await map.painted();
  await expect(toggle).not.toBeChecked();
  expect(asked).toEqual([]);
  await editor.open({ name: "Yard", nodes: [{ id: "A", require: 1, x: 0, y: 0 }], links: [] });
  await expect(toggle).toHaveCount(0);
});

test("tiles line up with the network, muted, in light and dark and across the date line", async ({
  page,
  editor,
  map,
  tiles,
  toggle,
}) => {
  await map.open(town);
  await toggle.check();
  const at = await map.lookAt("Exchange", 1.2);
  await showsLandmarkAt(map, at(200, 100));
  expect(await redness(map, at(200, 100))).toBeLessThan(100);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(async () => Math.max(...(await map.pixels(at(100, 150)))[0])).toBeLessThan(40);
  await showsLandmarkAt(map, at(200, 100));

  const nodes = [179.998, -179.99].map((lon, i) => ({ id: `Isle ${i}`, require: 0, lon, lat: 60 }));
  await editor.open({ name: "Date line", nodes, links: [] });
  await toggle.check();
  await showsLandmarkAt(map, (await map.lookAt("Isle 0", 1.2))(0.004 * 55_597, 0));

  await map.lookAt("Isle 0", 0.02);
  await expect
    .poll(() => Math.max(...tiles.requests.map(({ url }) => Number(url.split("/")[1]))))
    .toBe(maxZoom);
});

test("a coarser tile stands in while a finer one loads", async ({ map, tiles, toggle }) => {
  await map.open(town);
  const far = await map.lookAt("Exchange", 2.6);
  await toggle.check();
  await showsLandmarkAt(map, far(200, 100));
  let unanswered = 0;
  tiles.answer = () => `none ${++unanswered}`;
  await showsLandmarkAt(map, (await map.lookAt("Exchange", 1))(200, 100), 30);
  expect(unanswered).toBeGreaterThan(0);
});

test.describe(() => {
  test.use({ allowed: /status of 500|Content Security Policy/ });

  test("a failing tile server is asked once for each tile, and the editor works on", async ({
    page,
    editor,
    map,
    tiles,
    toggle,
  }) => {
    tiles.answer = () => "error";
    await map.open(town);
    await toggle.check();
    await expect(page.locator(".base-map")).toContainText("sent no map of this area");
    const asked = tiles.requests.map(({ url }) => url);
    await page.emulateMedia({ colorScheme: "dark" });
    await page.locator("#canvas").press("Control+a");
    await page.keyboard.press("0");
    await editor.costs(0);
    await map.painted();
    expect(tiles.requests).toHaveLength(new Set(asked).size);

    tiles.answer = () => "tile";
    await toggle.uncheck();
    await toggle.check();
    await showsLandmarkAt(map, (await map.lookAt("Exchange", 1.2))(200, 100));
  });

  test("the policy allows the tiles' origin for images only, and only where it is set", async ({
    page,
    editor,
    tiles,
    server,
  }) => {
    const attempt = (address: string) =>
      page.evaluate(async (src) => {
        const outcomes = [Object.assign(new Image(), { src }).decode(), fetch(src, { mode: "no-cors" })];
        return (await Promise.allSettled(outcomes)).map(({ status }) => status);
      }, address);
    await editor.visit();
    expect(await attempt(`${tiles.origin}/0/0/0`)).toEqual(["fulfilled", "rejected"]);
    expect(await attempt(`${server.url}/static/icons/twinpath.svg`)).toEqual(["rejected", "rejected"]);
    await editor.visit(server.url);
    expect(await attempt(`${tiles.origin}/0/0/0`)).toEqual(["rejected", "rejected"]);
    expect(tiles.requests).toHaveLength(1);
  });
});

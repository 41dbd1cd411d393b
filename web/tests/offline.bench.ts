// Prints what the offline copy weighs, and the time to the first answer with and without it.
import { once } from "node:events";
import { connect, createServer, type Socket } from "node:net";
import { print, quantile } from "./figures";
import { Editor, expect, test } from "./fixtures";
import { holds } from "./releases";

/** Passes bytes on as they are, so that caching and compression are the server's, and counts those that it sends. */
async function meter(upstream: string) {
  const sockets: Socket[] = [];
  const relay = createServer((client) => {
    const server = connect(Number(new URL(upstream).port), "127.0.0.1");
    for (const socket of [client, server]) sockets.push(socket.on("error", () => {}));
    server.on("data", (bytes) => (line.bytes += bytes.length));
    client.pipe(server).pipe(client);
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const cut = () => {
    relay.close();
    for (const socket of sockets) socket.destroy();
  };
  const line = { url: `http://127.0.0.1:${relay.address().port}`, bytes: 0, cut };
  return line;
}

/** The server compresses a file with Brotli once it has been asked for. */
async function warm(url: string) {
  const paths = (await (await fetch(url)).text()).match(/\/static\/[^"]+/g);
  const ask = (path: string) => fetch(url + path, { method: "HEAD", headers: { "Accept-Encoding": "br" } });
  const isReady = async () =>
    (await Promise.all(paths.map(ask))).every(({ headers }) => headers.has("Content-Encoding"));
  await expect.poll(isReady, { timeout: 120_000 }).toBe(true);
}

function timeTheFirstAnswer() {
  window.answered = new Promise((resolve) => {
    const check = () => document.querySelector("#result[data-status=optimal]") && resolve(performance.now());
    new MutationObserver(check).observe(document, { subtree: true, attributeFilter: ["data-status"] });
  });
}

for (const serviceWorkers of ["block", "allow"] as const) {
  test(`visits, with service workers set to ${serviceWorkers}`, async ({
    playwright,
    launchOptions,
    server,
  }, info) => {
    await warm(server.url);
    const visits = serviceWorkers === "allow" ? ["first", "second", "offline"] : ["first", "second"];
    const runs = Object.fromEntries(visits.map((visit) => [visit, []]));
    for (let run = 0; run < 5; run++) {
      const line = await meter(server.url);
      for (const visit of visits) {
        if (visit === "offline") line.cut();
        line.bytes = 0;
        // Each visit starts the browser anew, with the run's profile.
        const profile = info.outputPath(`profile-${run}`);
        const context = await playwright.chromium.launchPersistentContext(profile, {
          ...launchOptions,
          serviceWorkers,
        });
        await context.addInitScript(timeTheFirstAnswer);
        const page = await context.newPage();
        await new Editor(page).visit(line.url);
        const time = await page.evaluate(() => window.answered);
        if (serviceWorkers === "allow") await holds(page, "everything");
        const { usage } = await page.evaluate(() => navigator.storage.estimate());
        runs[visit].push({ time, bytes: line.bytes, usage });
        await context.close();
      }
      line.cut();
    }
    for (const visit of visits) {
      const median = (key: string) =>
        quantile(
          runs[visit].map((run) => run[key]),
          0.5,
        );
      print(`${visit} visit, to the first answer`, median("time"), "ms");
      print(`${visit} visit, fetched in all`, median("bytes") / 1e3, "kB");
      print(`${visit} visit, stored`, median("usage") / 1e6, "MB");
    }
  });
}

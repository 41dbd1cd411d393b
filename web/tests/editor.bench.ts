// Prints the editor's figures. It fails only if something does not work, never for being slow.
import { existsSync, readFileSync } from "node:fs";
import { twinpath } from "./fixtures";
import { at, geojson, test } from "./previewing";

const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];
const print = (name: string, value: number, unit: string) =>
  console.log(`    ${name}: ${value.toFixed(1)} ${unit}`);

/** Times from a key's event to its answer, and to the end of the frame callback that paints it. */
async function editTimes(page, edits: number) {
  await page.evaluate(() => {
    const result = document.querySelector("#result");
    let pressed = 0;
    addEventListener("keydown", (event) => (pressed = event.timeStamp), true);
    const observer = new MutationObserver(() => {
      if (result.dataset.status !== "optimal" || !pressed) return;
      const start = pressed;
      pressed = 0;
      const shown = performance.now() - start;
      requestAnimationFrame(() => window.timed([shown, performance.now() - start]));
    });
    observer.observe(result, { attributes: true });
  });
  const times = [];
  let done = () => {};
  await page.exposeFunction("timed", (time) => times.push(time) && done());
  for (let edit = 0; edit < edits; edit++) {
    await page.waitForTimeout(150 + (edit % 17));
    const timed = new Promise<void>((resolve) => (done = resolve));
    await page.keyboard.press(edit % 2 ? "1" : "2");
    await timed;
  }
  return times;
}

for (const [sites, mode] of [
  [200, "node"],
  [200, "edge"],
  [10_000, "node"],
  [10_000, "edge"],
] as const) {
  test(`an edit at ${sites} sites, ${mode} mode`, async ({ page, editor }) => {
    const scenario = { ...twinpath(`generate series-parallel --nodes ${sites}`), connectivity: mode };
    await editor.visit();
    await editor.open(scenario);
    await editor.cost();
    await editor.find(scenario.nodes.find((site) => site.require === 1).id);
    await page.keyboard.press("f");
    const times = await editTimes(page, 61);
    ["edit to the answer in the page, median", "edit to the repainted canvas, median"].forEach((name, i) => {
      print(
        name,
        quantile(
          times.map((time) => time[i]),
          0.5,
        ),
        "ms",
      );
    });
  });
}

async function frameRate(page, gesture: (step: number) => Promise<void>) {
  await page.evaluate(() => {
    window.ticks = [];
    const ticks = window.ticks;
    requestAnimationFrame(function tick(time) {
      if (ticks.push(time) && ticks === window.ticks) requestAnimationFrame(tick);
    });
  });
  for (let step = 0; step < 150; step++) await gesture(step);
  return page.evaluate(() => (1000 * (window.ticks.length - 1)) / (window.ticks.at(-1) - window.ticks[0]));
}

test("pan and zoom at 10,000 sites", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(twinpath("generate series-parallel --nodes 10000"));
  await editor.cost();
  await page.waitForTimeout(2000);
  const rate = (gesture) => frameRate(page, gesture);
  await page.mouse.move(30, 120);
  await page.mouse.down();
  print("pan", await rate((step) => page.mouse.move(130 + 100 * Math.sin(step / 9), 120 + step)), "frames/s");
  await page.mouse.up();
  print("zoom", await rate((step) => page.mouse.wheel(0, step % 50 < 25 ? -25 : 25)), "frames/s");
});

test("the preview of 20,000 streets", async ({ page, editor, preview }) => {
  const streets = Array.from({ length: 10_000 }, (_, i) => [
    100 * (i % 100),
    100 * Math.floor(i / 100),
  ]).flatMap(([x, y]) => [
    [at(x, y), at(x + 50, y + 8), at(x + 100, y)],
    [at(x, y), at(x + 8, y + 50), at(x, y + 100)],
  ]);
  await editor.visit();
  const start = performance.now();
  await editor.choose(["streets.geojson", geojson({}, streets)]);
  await preview.openButton.click({ trial: true, timeout: 0 });
  print("file to preview", performance.now() - start, "ms");
  const { x, y } = await preview.map.boundingBox();
  await page.mouse.move(x + 100, y + 50);
  await page.mouse.down();
  print(
    "pan",
    await frameRate(page, (step) => page.mouse.move(x + 100 + 80 * Math.sin(step / 9), y + 50 + step / 3)),
    "frames/s",
  );
  await page.mouse.up();
  print("zoom", await frameRate(page, (step) => page.mouse.wheel(0, step % 50 < 25 ? -25 : 25)), "frames/s");
  const fit = editor.button("Fit the whole map");
  print("fit", await frameRate(page, () => fit.press("Enter")), "frames/s");
});

test("the first load", async ({ page, editor }) => {
  const requests = [];
  page.context().on("requestfinished", (request) => requests.push(request));
  await editor.visit();
  await page.waitForTimeout(1500);
  const sizes = await Promise.all(requests.map((request) => request.sizes()));
  print(
    "transferred",
    sizes.reduce((sum, size) => sum + size.responseBodySize + size.responseHeadersSize, 0) / 1000,
    "kB",
  );
});

for (const seed of [1, 2, 3]) {
  test(`all prices of 60 sites with suggested links, seed ${seed}`, async ({ page, editor }) => {
    await editor.visit();
    await editor.open(twinpath(`generate geometric --nodes 60 --seed ${seed}`));
    await editor.cost();
    const start = performance.now();
    await editor.tab("Prices");
    await page.waitForFunction(() => document.querySelector(".bars li"));
    print("first price", performance.now() - start, "ms");
    await page.waitForFunction(() => document.querySelector(".progress").dataset.done === "true", null, {
      timeout: 0,
    });
    print("all prices", performance.now() - start, "ms");
  });
}

/** Times from each request to a new worker's first design and to its last word, while the page is idle. */
async function solveTimes(page, editor, suite: string) {
  await editor.blank();
  const scenarios = readFileSync(suite, "utf8")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line).scenario);
  return page.evaluate(async (scenarios) => {
    const worker = new Worker("/static/dist/go.worker.js", { type: "module" });
    worker.postMessage({
      kind: "start",
      module: await WebAssembly.compileStreaming(fetch("/static/dist/solver.wasm")),
    });
    const solve = ({ nodes, links, ...settings }) =>
      new Promise((resolve) => {
        const [start, times] = [performance.now(), {}];
        const timer = setTimeout(() => worker.postMessage({ kind: "cancel" }), 1000);
        worker.onmessage = ({ data }) => {
          times.first ??= performance.now() - start;
          if (data.kind === "progress") return;
          clearTimeout(timer);
          resolve({ ...times, last: data.kind === "done" ? performance.now() - start : Infinity });
        };
        const patch = {
          settings: { ...settings, nodes: [] },
          nodes: [{ add: nodes }],
          links: [{ add: links }],
        };
        worker.postMessage({
          kind: "call",
          files: [],
          request: JSON.stringify({ method: "solve", params: {}, patch }),
        });
      });
    await solve({ version: 1, nodes: [], links: [] }); // until the module runs
    const all = [];
    for (const scenario of scenarios) all.push(await solve(scenario));
    return all;
  }, scenarios);
}

// TWINPATH_SUITES lists files in which each line is {"name", "scenario"}.
for (const suite of process.env.TWINPATH_SUITES?.split(" ").filter(existsSync) ?? []) {
  test(`the suite ${suite}`, async ({ page, editor }) => {
    const times = await solveTimes(page, editor, suite);
    print(
      "first design, slowest",
      quantile(
        times.map((time) => time.first),
        1,
      ),
      "ms",
    );
    print(
      "answer, 9 in 10 within",
      quantile(
        times.map((time) => time.last),
        0.9,
      ),
      "ms",
    );
  });
}

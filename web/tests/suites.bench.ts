// Prints how soon the worker answers the cases of the files that TWINPATH_SUITES names.
// Each line is {"name", "scenario"}, with "upper" for the best known cost if no optimum is known.
import { existsSync, readFileSync } from "node:fs";
import { print, quantile } from "./figures";
import { test } from "./fixtures";

/** Runs in the page. Times a worker to its first design, to one near the best known, and to its last word. */
async function solveTimes(cases) {
  const worker = new Worker("/static/dist/go.worker.js", { type: "module" });
  const module = await WebAssembly.compileStreaming(fetch("/static/dist/solver.wasm"));
  worker.postMessage({ kind: "start", module });
  const solve = ({ scenario: { nodes, links, ...settings }, upper }) =>
    new Promise((resolve) => {
      const [start, times] = [performance.now(), {}];
      const timer = setTimeout(() => worker.postMessage({ kind: "cancel" }), upper ? 5000 : 1000);
      worker.onmessage = ({ data }) => {
        const now = performance.now() - start;
        const message = JSON.parse(new TextDecoder().decode(data.body));
        const cost = data.kind === "done" ? message.cost : message.search?.best?.cost;
        if (cost !== undefined) {
          times.first ??= now;
          times.excess = cost / upper - 1;
          if (times.excess <= 0.05) times.near ??= now;
        }
        if (data.kind === "progress") return;
        clearTimeout(timer);
        resolve({ first: Infinity, near: Infinity, ...times, last: data.kind === "done" ? now : Infinity });
      };
      const patch = {
        settings: { ...settings, nodes: [] },
        nodes: [{ add: nodes }],
        links: [{ add: links }],
      };
      const request = JSON.stringify({ method: "solve", params: {}, patch });
      worker.postMessage({ kind: "call", files: [], request });
    });
  await solve({ scenario: { version: 1, nodes: [], links: [] } }); // until the module runs
  const all = [];
  for (const each of cases) all.push(await solve(each));
  return all;
}

for (const suite of process.env.TWINPATH_SUITES?.split(" ").filter(existsSync) ?? []) {
  test(`the suite ${suite}`, async ({ page, editor }) => {
    await editor.blank();
    const cases = readFileSync(suite, "utf8")
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const times = await page.evaluate(solveTimes, cases);
    const all = (name: string) => times.map((time) => time[name]);
    print("first design, slowest", quantile(all("first"), 1), "ms");
    if (cases.every((each) => each.upper)) {
      print("within 5% of the best known, slowest", quantile(all("near"), 1), "ms");
      print("above the best known after 5 s, worst", 100 * quantile(all("excess"), 1), "%");
    } else print("answer, 9 in 10 within", quantile(all("last"), 0.9), "ms");
  });
}

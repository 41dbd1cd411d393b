import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Editor } from "../model/editor";
import { withKeys } from "../model/scenario";
import { LiveAnswer } from "./live";
import { FakeWorker } from "./testing";

vi.mock("../assets", () => ({ assetUrl: (path: string) => path, fetchAsset: async () => ({}) }));

const wait = (milliseconds = 0) => vi.advanceTimersByTimeAsync(milliseconds);
const pair = () =>
  withKeys({
    version: 1,
    nodes: [..."AB"].map((id) => ({ id, require: 1 })),
    links: [{ source: "A", target: "B" }],
  });
let editor: Editor;
let live: LiveAnswer;

const first = () => FakeWorker.all[0];
const spare = () => FakeWorker.all[1];
const lastCall = (worker: FakeWorker) => worker.requests.at(-1);
const revise = (worker: FakeWorker) => worker.say("progress", { revision: { version: 1, costs: [] } });
const answerOf = (cost: number, more = {}) => ({
  ...{ status: "feasible", cost, bound: 1, design: [0], spurs: [], problem: "P", notices: ["Old name"] },
  ...more,
});
const find = (cost: number) => first().say("progress", { search: { best: answerOf(cost) } });

async function reply(worker: FakeWorker, body: unknown) {
  worker.say("done", body);
  await wait();
}

const restate = (cost: number, more = {}) =>
  reply(spare(), answerOf(cost, { isRestated: true, notices: ["New name"], ...more }));

function editASite() {
  const { scenario } = editor;
  editor.edit({ ...scenario, nodes: scenario.nodes.map((site) => ({ ...site, label: "New" })) });
}

/** Lets the search run for so long that the second worker is made ready. */
async function runLong() {
  await wait(2000);
  find(50);
  await wait();
  await reply(spare(), {});
}

beforeEach(async () => {
  vi.useFakeTimers();
  vi.stubGlobal("Worker", FakeWorker);
  vi.spyOn(WebAssembly, "compileStreaming").mockResolvedValue({});
  FakeWorker.all = [];
  editor = new Editor(() => {});
  live = new LiveAnswer(editor, () => {});
  editor.open(pair());
  await wait();
  revise(first());
});
afterEach(() => vi.useRealTimers());

test("a search pauses after 30 seconds, and again each time that it is asked to go on", async () => {
  find(50);
  for (let round = 0; round < 3; round++) {
    await wait(29_999);
    expect(live.search).toBe("running");
    await wait(1);
    expect([live.search, first().kinds.at(-1)]).toEqual(["paused", "pause"]);
    live.setPaused(false);
  }
});

test("a search that has no design after 30 seconds pauses at its first", async () => {
  await wait(40_000);
  expect(live.search).toBe("running");
  find(50);
  expect([live.search, live.settled.cost]).toEqual(["paused", 50]);
});

test("a title, its undo and its redo ask the worker nothing", async () => {
  await runLong();
  live.setPaused(true);
  const [{ current }, sent] = [live, first().sent.length + spare().sent.length];
  editor.edit({ ...editor.scenario, name: "New" });
  editor.undo();
  editor.redo();
  expect(live.settled).toBe(current);
  expect(first().sent.length + spare().sent.length).toBe(sent);
});

test("a stopped search stays stopped through an edit that leaves its problem alone", async () => {
  await runLong();
  live.setPaused(true);
  editASite();
  expect(live.current).toBeUndefined();
  expect(lastCall(spare()).params).toMatchObject({ isHeld: true, verdicts: [{ cost: 50 }, { cost: 50 }] });
  await restate(50);
  expect([live.search, live.settled.notices, first().kinds]).toEqual([
    "paused",
    ["New name"],
    ["start", "call", "pause"],
  ]);
  live.setPaused(false);
  expect(first().kinds.at(-1)).toBe("resume");
});

test("what a search finds after such an edit is shown only in the new names", async () => {
  await runLong();
  editASite();
  find(40);
  await restate(50);
  expect([live.current.cost, lastCall(spare())]).toMatchObject([
    50,
    { method: "restate", params: { cost: 40 } },
  ]);
  await reply(first(), answerOf(30, { status: "optimal" }));
  await restate(40);
  expect([live.search, live.current.cost, lastCall(spare()).params.cost]).toEqual(["running", 40, 30]);
  await restate(30, { status: "optimal" });
  expect(live.settled).toMatchObject({ status: "optimal", cost: 30, notices: ["New name"] });
  expect(first().kinds).not.toContain("cancel");
});

test("an edit that changes the problem ends the held search, and nothing more of that is shown", async () => {
  await runLong();
  editASite();
  find(40);
  spare().say("progress", { afresh: true });
  expect([first().kinds.at(-1), live.current]).toEqual(["cancel", undefined]);
  await reply(first(), answerOf(40));
  await reply(spare(), answerOf(70, { status: "optimal", problem: "Q" }));
  expect(live.settled.cost).toBe(70);
  editor.undo();
  expect(lastCall(spare()).params.verdicts.map(({ problem }) => problem)).toEqual(["Q", "P"]);
});

test("neither a search nor its verdict goes into another scenario", async () => {
  await runLong();
  editor.open(pair());
  expect(first().kinds.at(-1)).toBe("cancel");
  await reply(first(), answerOf(50));
  expect(lastCall(first()).params.verdicts).toEqual([]);
  expect([live.current, live.verdict]).toEqual([undefined, undefined]);
});

test("a search whose worker dies does not revise the scenario a second time", async () => {
  const { scenario } = editor;
  editor.edit({ ...scenario, links: [...scenario.links, ...pair().links] });
  await reply(first(), {});
  const removal = { revision: { version: 1, costs: [], change: { removedLinks: [0] } } };
  first().say("progress", removal);
  first().say("broken", { message: "out of memory" });
  await wait();
  const replacement = FakeWorker.all.at(-1);
  expect([first().isTerminated, lastCall(replacement).method]).toEqual([true, "solve"]);
  replacement.say("progress", removal);
  expect(editor.scenario.links).toHaveLength(1);
});

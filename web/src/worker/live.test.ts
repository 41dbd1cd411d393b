import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Editor } from "../model/editor";
import { moveSites } from "../model/edits";
import { placesOf } from "../model/places";
import { keysAt, withKeys } from "../model/scenario";
import { LiveAnswer } from "./live";
import { FakeWorker } from "./testing";

vi.mock("../assets", () => ({ assetUrl: (path: string) => path, fetchAsset: async () => ({}) }));

const flush = () => vi.advanceTimersByTimeAsync(0);
let editor: Editor;
let live: LiveAnswer;
let worker: FakeWorker;

function revise(cost?: number) {
  const costs = cost === undefined ? [] : [{ link: 0, cost, costFrom: "length" }];
  worker.say("progress", { revision: { version: 1, onGlobe: false, costs } });
}

async function answer(cost: number) {
  worker.say("done", { status: "optimal", cost, bound: cost, design: [0], spurs: [0] });
  await flush();
}

const move = (id: string) => editor.edit(moveSites(editor.scenario, new Set([id]), { x: 1, y: 0 }));
const cancelled = () => worker.say("failed", { message: "context canceled" });
const lastMoved = () => worker.requests.at(-1).params.edit.nodes.changed.x;
const cost = () => editor.scenario.links[0].cost;

beforeEach(async () => {
  vi.useFakeTimers();
  vi.stubGlobal("Worker", FakeWorker);
  vi.spyOn(WebAssembly, "compileStreaming").mockResolvedValue({});
  editor = new Editor(() => {});
  live = new LiveAnswer(editor, () => {});
  editor.open(
    withKeys({
      pricing: { perKm: 10 },
      nodes: [..."AB"].map((id, x) => ({ id, require: 1, x, y: 0 })),
      links: [{ source: "A", target: "B", cost: 11, costFrom: "length" }],
    }),
  );
  await flush();
  worker = FakeWorker.all.at(-1);
  revise();
  await answer(11);
});
afterEach(() => vi.useRealTimers());

test("an edit and its revision are one undo step, and neither undo nor redo revises again", async () => {
  move("B");
  expect([lastMoved(), live.current]).toEqual([[1], undefined]);
  revise(20);
  await answer(20);
  expect([cost(), live.settled.cost, worker.requests.length]).toEqual([20, 20, 2]);
  editor.undo();
  expect([cost(), editor.canUndo, lastMoved()]).toEqual([11, false, undefined]);
  await answer(11);
  editor.redo();
  expect([cost(), lastMoved()]).toEqual([20, undefined]);
});

test("the revision of a cancelled call is ignored, and its edit is asked about again", () => {
  move("B");
  move("A");
  revise(20);
  cancelled();
  expect([cost(), lastMoved()]).toEqual([11, [0, 1]]);
  revise(10);
  editor.undo();
  cancelled();
  expect(lastMoved()).toEqual([1]);
  revise(20);
  expect(cost()).toBe(20);
});

test("sharing just after an edit waits for the costs, longer than for a design", async () => {
  move("B");
  const snapshot = live.soonSnapshot();
  await vi.advanceTimersByTimeAsync(5000);
  revise(20);
  await vi.advanceTimersByTimeAsync(20);
  expect(await snapshot).toMatchObject({ version: 1, links: [{ cost: 20 }] });
});

test("without a worker, what is shared holds no stale cost", async () => {
  move("B");
  const snapshot = live.soonSnapshot();
  worker.say("failed", { message: "out of memory" });
  await vi.advanceTimersByTimeAsync(20);
  expect((await snapshot).links[0].cost).toBeUndefined();
  expect(cost()).toBe(11);
});

test("a search gives way to a question, and starts again if no edit comes of it", async () => {
  move("B");
  const asked = live
    .interrupt((solver) => solver.call("split", { params: {} }))
    .catch((error) => error.message);
  cancelled();
  worker.say("failed", { message: "no such link" });
  expect(await asked).toBe("no such link");
  expect(worker.requests.map((request) => request.method)).toEqual(["solve", "solve", "split", "solve"]);
  expect(lastMoved()).toEqual([1]);
});

test("only a scenario with both kinds of position waits for the worker before it is drawn", async () => {
  expect(await live.readyToDraw(editor.scenario)).toBe(editor.scenario);
  const mixed = withKeys({ nodes: [{ id: "A", require: 1, x: 0, y: 0, lon: 0, lat: 0 }], links: [] });
  const ready = live.readyToDraw(mixed);
  worker.say("done", { version: 1, onGlobe: false, costs: [] });
  expect(placesOf(await ready).kind).toBe("plane");
  expect(worker.requests.map((request) => request.method)).toEqual(["solve", "revise"]);
});

test("a drag is compared with the design at its start", async () => {
  for (const [passing, last, change] of [
    [15, 20, 9],
    [25, 23, 3],
  ]) {
    editor.beginGesture();
    for (const cost of [passing, last]) {
      move("B");
      await answer(cost);
    }
    editor.endGesture(true);
    expect(live.difference.cost).toBe(change);
  }
});

test("the difference neither blinks nor fades while a site is held", async () => {
  move("A");
  await answer(20);
  editor.beginGesture();
  move("B");
  expect(live.difference).toBeUndefined();
  await answer(25);
  await vi.advanceTimersByTimeAsync(10_000);
  move("B");
  expect(live.difference.cost).toBe(5);
  await answer(27);
  editor.endGesture(true);
  expect(live.difference.cost).toBe(7);
  await vi.advanceTimersByTimeAsync(3000);
  expect(live.difference).toBeUndefined();
});

test("the steady answer follows a search once a second, and never outlives an edit", async () => {
  const found = (cost: number) =>
    worker.say("progress", { search: { best: { status: "feasible", cost, design: [0], spurs: [] } } });
  const told: number[] = [];
  live.onSteady(() => told.push(live.steady.cost));
  move("B");
  revise(20);
  for (const cost of [40, 30, 25]) {
    found(cost);
    await vi.advanceTimersByTimeAsync(600);
  }
  expect([live.current.cost, live.steady.cost, live.settled]).toEqual([25, 30, undefined]);
  await vi.advanceTimersByTimeAsync(5000);
  found(22);
  move("B");
  await vi.advanceTimersByTimeAsync(2000);
  expect([told, live.steady]).toEqual([[30, 25], undefined]);
});

test("the pieces of a chosen street start the next search, and are no difference", async () => {
  editor.edit({ ...editor.scenario, drops: { count: 1, maxMetres: 9 } });
  const piece = { source: "A", target: "B", cost: 1 };
  const newLinks = [
    { link: piece, origin: 0 },
    { link: piece, origin: -1 },
  ];
  worker.say("progress", { revision: { version: 1, onGlobe: false, costs: [], change: { newLinks } } });
  move("A");
  cancelled();
  expect(worker.requests.at(-1).params.start).toEqual([0, 1]);
  worker.say("done", { status: "optimal", cost: 13, bound: 13, design: [0, 1, 2], spurs: [] });
  await flush();
  expect(live.difference).toEqual({ added: keysAt(editor.scenario, [2]), dropped: [], cost: 2, value: 0 });
});

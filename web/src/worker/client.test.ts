import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { setLevels } from "../model/edits";
import { withKeys } from "../model/scenario";
import type { Client } from "./client";
import { FakeWorker } from "./testing";

vi.mock("../assets", () => ({ assetUrl: (path: string) => path, fetchAsset: async () => ({}) }));

const compile = vi.fn();
const flush = () => vi.advanceTimersByTimeAsync(0);
const scenario = withKeys({ nodes: [..."AB"].map((id) => ({ id, require: 1 })), links: [] });
const edited = setLevels(scenario, new Map([["B", 2]]));
let client: Client;
let Refusal: unknown;

beforeEach(async () => {
  vi.resetModules(); // compiled modules are remembered
  const module = await import("./client");
  Refusal = module.Refusal;
  client = new module.Client("solver");
  FakeWorker.all = [];
  vi.useFakeTimers();
  vi.stubGlobal("Worker", FakeWorker);
  vi.spyOn(WebAssembly, "compileStreaming").mockImplementation(compile.mockReset().mockResolvedValue({}));
});
afterEach(() => vi.useRealTimers());

/** Starts a call, and gives its reply or its error. */
const call = (request = {}) => client.call("fixes", { params: {}, ...request }).catch((error) => error);

async function started() {
  await flush();
  return FakeWorker.all.at(-1);
}

test("calls run one at a time, and each sends only what changed", async () => {
  const replies = [call({ scenario }), call({ scenario }), call({ scenario: edited })];
  const worker = await started();
  expect(worker.kinds).toEqual(["start", "call"]);
  for (const reply of [1, 2, 3]) worker.say("done", reply);
  expect(await Promise.all(replies)).toEqual([1, 2, 3]);
  expect(worker.requests.map((request) => request.patch?.nodes)).toEqual([
    [{ from: 0, count: 0, add: scenario.nodes }],
    undefined,
    [{ from: 0, count: 1, add: [{ id: "B", require: 2 }] }],
  ]);
});

test("progress is passed on, a file stays bytes, and a refusal names its links", async () => {
  const onProgress = vi.fn();
  const [file, refused] = [call({ onProgress }), call()];
  const worker = await started();
  worker.say("progress", { count: 3 });
  worker.say("file", 7);
  worker.say("failed", { message: "no cost", links: [4] });
  expect(onProgress.mock.calls).toEqual([[{ count: 3 }]]);
  expect([...(await file)]).toEqual([55]);
  expect(await refused).toBeInstanceOf(Refusal);
  expect(await refused).toMatchObject({ message: "no cost", linksWithoutCost: [4] });
});

test("a cancelled call is rejected at once, is heard no more, and its patch still counts", async () => {
  const [abort, onProgress] = [new AbortController(), vi.fn()];
  const cancelled = call({ scenario, signal: abort.signal, onProgress });
  const next = call({ scenario });
  const worker = await started();
  abort.abort("enough");
  expect(await cancelled).toBe("enough");
  expect(worker.kinds).toEqual(["start", "call", "cancel"]);
  worker.say("progress", {});
  worker.say("done", "late");
  await vi.advanceTimersByTimeAsync(60_000);
  worker.say("done", "next");
  expect([await next, onProgress.mock.calls, worker.isTerminated]).toEqual(["next", [], false]);
  expect(worker.requests[1].patch).toBeUndefined();
});

test("a call that is cancelled before its turn is never sent", async () => {
  const abort = new AbortController();
  const replies = [call(), call({ signal: abort.signal }), call({ signal: AbortSignal.abort("early") })];
  const worker = await started();
  abort.abort("waiting");
  worker.say("done", 1);
  expect(worker.kinds).toEqual(["start", "call"]);
  expect(await Promise.all(replies)).toEqual([1, "waiting", "early"]);
});

test("a worker that ignores a cancellation is replaced, and the next gets the whole scenario", async () => {
  const abort = new AbortController();
  call({ scenario, signal: abort.signal });
  call({ scenario: edited });
  const deaf = await started();
  abort.abort();
  await vi.advanceTimersByTimeAsync(1100);
  const fresh = await started();
  expect([deaf.isTerminated, FakeWorker.all.length]).toEqual([true, 2]);
  expect(fresh.requests.map((request) => request.patch.nodes)).toEqual([
    [{ from: 0, count: 0, add: edited.nodes }],
  ]);
});

test("a call that breaks its worker gets one more try", async () => {
  const reply = call({ scenario });
  (await started()).say("broken", { message: "first" });
  const second = await started();
  expect(second.requests).toEqual(FakeWorker.all[0].requests);
  second.say("broken", { message: "second" });
  expect(await reply).toEqual(new Error("second"));
  expect(await started()).toBe(second);
});

test("a module that cannot be loaded fails the call, and is fetched again for the next", async () => {
  compile.mockRejectedValueOnce(new Error("Offline."));
  expect(await call()).toMatchObject({
    message: expect.stringContaining("could not be loaded"),
    cause: { message: "Offline." },
  });
  const reply = call();
  (await started()).say("done", 1);
  expect(await reply).toBe(1);
});

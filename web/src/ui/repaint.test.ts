import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { repainter } from "./repaint";

const frame = 16;

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal("requestAnimationFrame", (callback: () => void) => setTimeout(callback, frame));
});

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

function watched() {
  const done: string[] = [];
  return {
    done,
    ...repainter(
      () => done.push("page"),
      () => done.push("canvas"),
    ),
  };
}

test("many changes draw the page once at once, and the canvas once at the next frame", async () => {
  const { done, repaint } = watched();
  repaint();
  repaint();
  await vi.advanceTimersByTimeAsync(0);
  expect(done).toEqual(["page"]);
  await vi.advanceTimersByTimeAsync(1000);
  expect(done).toEqual(["page", "canvas"]);
});

test("a change that waits asks for no frame, and is drawn whole with the next", async () => {
  const { done, repaint, repaintWithNext } = watched();
  repaintWithNext();
  await vi.advanceTimersByTimeAsync(3 * frame);
  expect(done).toEqual([]);
  repaint();
  await vi.advanceTimersByTimeAsync(0);
  expect(done).toEqual(["page", "canvas"]);
  await vi.advanceTimersByTimeAsync(1000);
  expect(done.filter((part) => part === "page")).toHaveLength(1);
});

test("changes that keep waiting are drawn within a tenth of a second", async () => {
  const { done, repaintWithNext } = watched();
  for (let waited = 0; waited < 100; waited += 20) {
    repaintWithNext();
    await vi.advanceTimersByTimeAsync(20);
  }
  expect(done).toContain("page");
});

test("a wait can be cut short, and without one nothing is drawn", async () => {
  const { done, repaintWithNext, stopWaiting } = watched();
  stopWaiting();
  await vi.advanceTimersByTimeAsync(1000);
  expect(done).toEqual([]);
  repaintWithNext();
  stopWaiting();
  await vi.advanceTimersByTimeAsync(0);
  expect(done).toEqual(["page", "canvas"]);
});

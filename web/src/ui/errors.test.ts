import { expect, test } from "vitest";
import { messageOf } from "./format";

function thrownBy(action: () => unknown): unknown {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

test.each([
  ["Failed to fetch"],
  ["NetworkError when attempting to fetch resource."],
  ["Load failed"],
  ["The network connection was lost."],
  ["error loading dynamically imported module: /static/on-demand.js"],
])("a browser's “%s” says that the server cannot be reached", (raw) => {
  expect(messageOf(new TypeError(raw))).toBe("The server cannot be reached. Check your connection.");
});

test.each([
  [thrownBy(() => JSON.parse("<html>")), "page of a proxy"],
  [thrownBy(() => new WebAssembly.Module(new Uint8Array(8))), "damaged"],
  [new DOMException("", "QuotaExceededError"), "The disk is full"],
  [new DOMException("The operation is insecure.", "SecurityError"), "private window"],
  [new DOMException("Internal error opening backing store", "UnknownError"), "storage has failed"],
  [new DOMException("signal timed out", "TimeoutError"), "took too long"],
  [new RangeError("Array buffer allocation failed"), "out of memory"],
])("%s is put into plain words", (error, words) => {
  expect(messageOf(error)).toContain(words);
});

test("Twinpath's own words stay, whatever a user's text in them says, and are followed by their cause", () => {
  expect(messageOf(new Error("“Load failed” is not a number"))).toBe("“Load failed” is not a number.");
  expect(messageOf(new Error("no link was made", { cause: new TypeError("Load failed") }))).toBe(
    "No link was made. The server cannot be reached. Check your connection.",
  );
});

test("a mistake in the program is called one, with what a report needs", () => {
  expect(messageOf(new TypeError("x is undefined"))).toMatch(
    /^Something went wrong in Twinpath.*x is undefined/,
  );
});

import { expect, test } from "vitest";
import { changeDucts, ductsIn, readDuctNames } from "./ducts";
import { blank, key, withKeys } from "./scenario";

const found = "Mill Lane beside Quay (found 1)";
const scenario = withKeys({
  ...blank,
  links: [["bridge", found, "bridge"], [found], undefined].map((risks) => ({
    source: "A",
    target: "B",
    risks,
  })),
});
const keys = scenario.links.map((link) => link[key]);

test("named ducts are kept apart from found ones, and hold each link once", () => {
  const ducts = ductsIn(scenario.links);
  expect([...ducts.named.values()]).toEqual([{ name: "bridge", links: keys.slice(0, 1) }]);
  expect([...ducts.found.values()]).toEqual([{ name: found, links: keys.slice(0, 2) }]);
});

test("a change spares the found ducts, and repeats no name", () => {
  const risksAfter = (change: (names: string[]) => string[]) =>
    changeDucts(scenario, new Set(keys), change).links.map(({ risks }) => risks);
  expect(risksAfter((names) => [...names, "bridge"])).toEqual([
    ["bridge", found],
    ["bridge", found],
    ["bridge"],
  ]);
  expect(risksAfter(() => [])).toEqual([[found], [found], undefined]);
});

test("a change that changes nothing makes no undo step", () => {
  expect(changeDucts(scenario, new Set(keys.slice(1)), () => [])).toBe(scenario);
});

test("a name that the next search for ducts would erase is refused", () => {
  expect(readDuctNames(" bridge;; tunnel (north) ")).toEqual(["bridge", "tunnel (north)"]);
  expect(() => readDuctNames(`bridge; ${found}`)).toThrow("another name");
});

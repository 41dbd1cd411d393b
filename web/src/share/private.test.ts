import { expect, test } from "vitest";
import { fromFragment, toFragment } from "./private";

const tails = [
  ".",
  ")",
  "/",
  ",",
  ">",
  "]",
  '"',
  "'",
  ").",
  "/).",
  "%29",
  "%3E.",
  "%2F",
  "%E2%80%9D",
  "。",
  "%",
  "_",
  "==",
];

test("a link opens whatever punctuation follows it, and however its own text ends", async () => {
  const remainders = new Set();
  for (const name of ["a", "ab", "abc", "abcd", "abcde", "abcdef"]) {
    const scenario = { name, nodes: [], links: [] };
    const fragment = await toFragment(scenario);
    remainders.add(fragment.length % 4);
    for (const tail of tails) expect(JSON.parse(await fromFragment(fragment + tail)), tail).toEqual(scenario);
  }
  expect(remainders.size).toBe(3);
});

test("punctuation does not make a cut link whole", async () => {
  const fragment = await toFragment({ name: "Valley", nodes: [], links: [] });
  await expect(fromFragment(`${fragment.slice(0, -6)}).`)).rejects.toThrow("cut short or damaged");
});

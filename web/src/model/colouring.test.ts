import { expect, test } from "vitest";
import { colourRings } from "./colouring";

const coloursOf = (rings: string, colours: number) =>
  colourRings(
    rings.split(" ").map((ring) => [...ring]),
    colours,
  );

test("rings take the colours in turn", () => {
  expect(coloursOf("abc def ghi jkl", 3)).toEqual([0, 1, 2, 0]);
});

test("a ring passes over the colour of one that it meets", () => {
  expect(coloursOf("abc def ghi adx", 3)).toEqual([0, 1, 2, 2]);
});

test("where more rings meet than there are colours, each colour is used as often", () => {
  expect(coloursOf("hab hcd hef hgi", 2)).toEqual([0, 1, 0, 1]);
});

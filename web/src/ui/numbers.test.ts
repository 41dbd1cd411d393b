import { expect, test } from "vitest";
import { readNumber, readSmallNumber } from "./numbers";

test.each([
  ["42", 42],
  ["42,5", 42.5],
  ["0,125", 0.125],
  ["1234.567", 1234.567],
  ["42 000", 42_000],
  ["42’000.5", 42_000.5],
  ["1,200,400", 1_200_400],
  ["42.000,00", 42_000],
  ["−3.5", -3.5],
  ["1e-7", 1e-7],
  [" ", undefined],
])("%s is read as %d", (text, value) => expect(readNumber(text)).toBe(value));

test.each([
  ["42.000", "“42.000” could be 42000 or 42. Type one of those"],
  [" 42,500 ", "“42,500” could be 42500 or 42.5. Type one of those"],
  ["-1.234", "“-1.234” could be -1234 or -1.234. Type -1234 or -1.2340"],
  ["12 5", "not a number"],
  ["1e999", "not a number"],
])("%s is refused", (text, why) => expect(() => readNumber(text)).toThrow(why));

test.each(["1.234", "1,234", "999.990", "−7,001"])("what the refusal of %s advises is taken", (text) => {
  const [, large, small, advice] = /be (\S+) or (\S+)\. Type (.*)/.exec(refusalOf(text));
  const advised = advice === "one of those" ? [large, small] : advice.split(" or ");
  expect(advised.map(readNumber)).toEqual([Number(large), Number(small)]);
});

function refusalOf(text: string) {
  try {
    return String(readNumber(text));
  } catch (error) {
    return error.message;
  }
}

test("what is never in the thousands has decimals", () =>
  expect(["8.125", "8,125", "46.000"].map(readSmallNumber)).toEqual([8.125, 8.125, 46]));

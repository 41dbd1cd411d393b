import { expect, test } from "vitest";
import { parseJson } from "./json";

test.each([
  '{"id":12345678901234567890}',
  '{"id":-9007199254740993,"small":7}',
  '{"data":{"ids":[1,12345678901234567891,12345678901234567892]}}',
  '{"id":"12345678901234567890"}',
])("%s is written back with all its digits", (text) => {
  expect(JSON.stringify(parseJson(text))).toBe(text);
});

test("a long number is found in indented text", () => {
  const indented = '{\n "id": 12345678901234567890\n}';
  expect(JSON.stringify(parseJson(indented))).toBe('{"id":12345678901234567890}');
});

test("numbers that the editor computes with stay numbers, however long", () => {
  const link = parseJson('{"cost":10000000000000000,"length":20000000000000000,"count":9007199254740991}');
  expect(link).toEqual({ cost: 1e16, length: 2e16, count: Number.MAX_SAFE_INTEGER });
});

test("text that is not JSON is refused", () => {
  expect(() => parseJson('{"id":12345678901234567890,')).toThrow(SyntaxError);
});

import { expect, test } from "vitest";
import { ticksWithin } from "./ticks";

test.each([
  [310, 1519, false, "500 1,000 1,500"],
  [0.21, 0.64, false, "0.3 0.4 0.5 0.6"],
  [30_950_000, 31_420_000, false, "31M 31.1M 31.2M 31.3M 31.4M"],
  [3, 5, true, "3 4 5"],
  [1_234_567, 1_234_567, false, "1.23M"],
])("the ticks from %d to %d are round and differ", (low, high, isWhole, texts) => {
  expect(ticksWithin(low, high, isWhole).map((tick) => tick.text)).toEqual(texts.split(" "));
});

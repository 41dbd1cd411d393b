import { expect, test } from "vitest";
import { distance, span } from "./format";

test("a length below a kilometre is in metres", () => {
  const lengths = [0, 0.00004, 0.00293, 0.0124, 0.9994, 0.9996, 1234.56];
  expect(lengths.map(distance)).toEqual(["0 m", "0.04 m", "2.9 m", "12 m", "999 m", "1 km", "1,234.6 km"]);
  expect(span({ hops: 2, km: 0.012, estimated: true })).toBe("2 links, about 12 m");
});

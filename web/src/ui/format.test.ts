import { expect, test } from "vitest";
import { distance, lowerBound, rounded, span } from "./format";

test("a length below a kilometre is in metres", () => {
  const lengths = [0, 0.00004, 0.00293, 0.0124, 0.9994, 0.9996, 1234.56];
  expect(lengths.map(distance)).toEqual(["0 m", "0.04 m", "2.9 m", "12 m", "999 m", "1 km", "1,234.6 km"]);
  expect(span({ hops: 2, km: 0.012, estimated: true })).toBe("2 links, about 12 m");
});

test("between junctions a span counts sections and drops", () => {
  expect(span({ hops: 40, km: 2.5, sections: 3, drops: 1 })).toBe("3 sections, 1 drop, 2.5 km");
});

test("a total is rounded from a million", () => {
  const scenario = { currency: "EUR", nodes: [], links: [] };
  expect([999_999.99, 1e6, 2_968_412.5, 999_600_000].map((cost) => rounded(scenario, cost))).toEqual([
    undefined,
    "1 million EUR",
    "2.97 million EUR",
    "1 billion EUR",
  ]);
  expect(rounded({ nodes: [], links: [] }, 12_340_000)).toBe("12.3 million");
});

test("a bound is never rounded up", () => {
  const scenario = { currency: "EUR", nodes: [], links: [] };
  expect(lowerBound(scenario, 67_399_999)).toBe("67.3 million EUR");
  expect(lowerBound(scenario, 999.5)).toBe("999.50 EUR");
});

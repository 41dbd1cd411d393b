import { expect, test } from "vitest";
import { nextToRate } from "./attributes";

test("a new rate moves on from a column whose values all have one", () => {
  const links = [{ highway: "primary", bridge: "yes" }, { highway: "service" }].map((data) => ({
    source: "A",
    target: "B",
    data,
  }));
  const primary = { field: "highway", value: "primary", perKm: 2 };
  const bridge = { field: "bridge", value: "yes", perKm: 9 };
  expect(nextToRate(links, [primary, bridge])).toEqual({ field: "highway", value: "service" });
});

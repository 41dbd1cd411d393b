import { expect, test } from "vitest";
import { changePrices } from "./pricing";
import { blank } from "./scenario";

const rates = [{ field: "highway", value: "track", perKm: 3 }];
const pricing = { perKm: 20, detour: 1.25, rates, dropCost: 0, dropPerKm: 7, source: "tender" };
const saved = (scenario) => JSON.parse(JSON.stringify(scenario));

test.each(["perKm", "detour", "rates", "dropCost", "dropPerKm"])(
  "clearing %s loses no other price",
  (name) => {
    const cleared = saved(changePrices({ ...blank, pricing }, { [name]: undefined }));
    expect(cleared.pricing?.[name]).toBeUndefined();
    expect(saved(changePrices(cleared, { [name]: pricing[name] }))).toEqual({ ...blank, pricing });
  },
);

test("a price per km by itself leaves nothing behind, and no other price makes one up", () => {
  const unpriced = changePrices(blank, { perKm: undefined });
  expect(Object.keys(saved(unpriced))).toEqual(["name", "connectivity", "nodes", "links"]);
  expect(changePrices(unpriced, { detour: undefined })).toBe(unpriced);
  expect(changePrices(unpriced, { detour: 2 }).pricing).toBeUndefined();
  expect(changePrices(blank, { perKm: 10 })).toBe(blank);
});

import { expect, test } from "vitest";
import { changePrices, pricesOf } from "./pricing";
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

test("the user's own members of the pricing come back too", () => {
  const cleared = saved(
    changePrices({ ...blank, pricing: { perKm: 5, source: "tender" } }, { perKm: undefined }),
  );
  expect(changePrices(cleared, { perKm: 6 }).pricing).toMatchObject({ perKm: 6, source: "tender" });
});

test.each([
  ["see memo"],
  [null],
  [[1]],
  [{ note: 1 }],
  [{ perKm: 5, detour: 2 }],
  [{ rates: [null] }],
  [{ detour: "2" }],
])("another program's %j under that name prices nothing, and stays", (pricingAside) => {
  const scenario = { ...blank, pricing: undefined, pricingAside };
  expect(pricesOf(scenario)).toEqual({});
  const priced = changePrices(scenario, { perKm: 3 });
  expect(saved(priced)).toEqual({ ...blank, pricing: { perKm: 3 }, pricingAside });
  expect(changePrices(priced, { perKm: undefined }).pricingAside).toEqual(pricingAside);
});

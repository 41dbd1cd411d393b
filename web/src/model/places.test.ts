import { expect, test } from "vitest";
import { isMixed, placesOf } from "./places";
import { onGlobe } from "./scenario";

const mapped = { id: "M", require: 1, lon: 7, lat: 46 };
const flat = { id: "F", require: 1, x: 1, y: 2 };
const drawn = { id: "D", require: 1, draw: { x: 0, y: 0 } };

test.each([true, false])("one kind of position needs no word from the worker, whose last was %s", (told) => {
  const kinds = [[], [drawn], [drawn, flat], [drawn, mapped]].map((nodes) => {
    const scenario = { nodes, links: [], [onGlobe]: told };
    expect(isMixed(scenario)).toBe(false);
    return placesOf(scenario).kind;
  });
  expect(kinds).toEqual(["plane", "drawing", "plane", "globe"]);
});

test("with both kinds the page counts nothing, and does as it is told", () => {
  const nodes = [mapped, flat, { ...flat, id: "G" }];
  expect(isMixed({ nodes, links: [] })).toBe(true);
  expect(placesOf({ nodes, links: [], [onGlobe]: true }).kind).toBe("globe");
  expect(placesOf({ nodes, links: [], [onGlobe]: false }).kind).toBe("plane");
});

test("sites on both sides of the date line lie side by side", () => {
  const nodes = [179, -179].map((lon) => ({ id: `${lon}`, require: 1, lon, lat: 0 }));
  const places = placesOf({ nodes, links: [] });
  const [west, east] = nodes.map(places.real);
  expect(east.x - west.x).toBeCloseTo(222.39);
  expect(places.fieldsAt(east)).toEqual({ lon: -179, lat: 0 });
});

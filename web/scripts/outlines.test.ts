import { readFileSync } from "node:fs";
import { geoArea } from "d3-geo";
import { feature } from "topojson-client";
import { expect, test } from "vitest";
import { unpackOutlines } from "../src/canvas/outlines";
import { packOutlines } from "./outlines.js";

test.each(["50m", "110m"])("the packed %s world is the source's, to 200 m", (detail) => {
  const world = JSON.parse(readFileSync(`node_modules/world-atlas/countries-${detail}.json`, "utf8"));
  const source = feature(world, world.objects.countries).features;
  const unpacked = unpackOutlines(packOutlines(world));
  const degrees = (countries) => countries.flatMap(({ geometry }) => geometry.coordinates.flat(3));
  const [want, got] = [degrees(source), degrees(unpacked)];
  expect(got.length).toBe(want.length);
  expect(got.filter((value, i) => Math.abs(value - want[i]) > 0.0018)).toEqual([]);
  // An island that rounding turned inside out would cover the globe.
  expect(unpacked.filter((country) => geoArea(country) > 1)).toEqual([]);
});

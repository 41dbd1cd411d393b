import { assetUrl } from "../assets";
import type { LayoutRequest } from "./layout.worker";
import { movedTo, placesOf } from "./places";
import { asBasis, basis, type Point, type Scenario, siteIndex } from "./scenario";

/** Gives each site that has no position somewhere to be drawn. It then stays there. */
export async function layOut(scenario: Scenario): Promise<Scenario> {
  const places = placesOf(scenario);
  const fixed = scenario.nodes.map((site) => places.real(site) ?? site.draw);
  if (fixed.every(Boolean)) return scenario;

  const index = siteIndex(scenario.nodes);
  const request: LayoutRequest = {
    fixed,
    links: scenario.links.map((link) => [index.get(link.source) ?? 0, index.get(link.target) ?? 0]),
  };
  const worker = new Worker(assetUrl("dist/layout.worker.js"), { type: "module" });
  const points = await new Promise<Point[]>((resolve) => {
    worker.onmessage = (event) => resolve(event.data);
    // Without the server there may be no worker. A spiral still lets the scenario open.
    worker.onerror = () =>
      resolve(fixed.map((_, i) => ({ x: i ** 0.5 * Math.cos(2.4 * i), y: i ** 0.5 * Math.sin(2.4 * i) })));
    worker.postMessage(request);
  });
  worker.terminate();
  const nodes = scenario.nodes.map((site, i) =>
    fixed[i] ? site : movedTo(places, site, points[i] ?? { x: 0, y: 0 }),
  );
  // This is part of opening, and leaves no edit to be revised.
  const laidOut = { ...scenario, nodes };
  return scenario[basis] === scenario ? asBasis(laidOut) : laidOut;
}

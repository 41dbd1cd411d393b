import { sceneOf, toCanvas, treeOf } from "../canvas/scene";
import type { Stage } from "../canvas/stage";
import type { Point, Scenario } from "../model/scenario";

const placesTried = 60;
/** In pixels. Among streets a site needs no room for links, and must stay within a drop's reach. */
const clearances = { usual: 90, amongStreets: 16 };

/** The free place nearest to the middle of the view, or else the middle. */
export function freePlace(scenario: Scenario, stage: Stage): Point {
  const { view } = stage;
  const clearance = scenario.drops ? clearances.amongStreets : clearances.usual;
  const centre = stage.centre();
  const tree = treeOf(sceneOf(scenario));
  for (let i = 0; i < placesTried; i++) {
    const radius = (clearance / 2) * Math.sqrt(i);
    const place = toCanvas(view, {
      x: centre.x + radius * Math.cos(2.4 * i),
      y: centre.y + radius * Math.sin(2.4 * i),
    });
    if (!tree.find(place.x, place.y, clearance / view.k)) return place;
  }
  return toCanvas(view, centre);
}

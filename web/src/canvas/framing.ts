// Keeps the view in step with the part of the window that is free for it.

import type { Scenario } from "../model/scenario";
import { type Box, centreOf, encloses, grown, overlap } from "./box";
import { distance } from "./distance";
import { boxOfHighlights, boxToFit, viewToFit } from "./fit";
import type { Picture } from "./picture";
import { boxOnCanvas, boxOnScreen, sceneOf, type View } from "./scene";

/** In pixels. A tap that wobbles pans a little, but does not mean to. */
const wobble = 12;
/** In pixels. It leaves room for a site's name and its handle. */
const nearEdge = 36;

function shifted({ x, y, k }: View, dx: number, dy: number): View {
  return { x: x + dx, y: y + dy, k };
}

function isNear(a: View, b?: View): boolean {
  return a.k === b?.k && distance(a, b) < wobble;
}

/** The least shift that puts one span within another, or if it is longer, over all of it. */
function shiftInto(from: number, to: number, least: number, most: number): number {
  const [a, b] = [least - from, most - to];
  return Math.max(Math.min(a, b), Math.min(0, Math.max(a, b)));
}

/** Pans as little as it takes to show a box on the canvas. */
function showing(box: Box, view: View, area: Box): View {
  if (encloses(grown(area, -nearEdge), boxOnScreen(view, box))) return view;
  const { left, top, right, bottom } = grown(boxOnScreen(view, box), nearEdge);
  return shifted(
    view,
    shiftInto(left, right, area.left, area.right),
    shiftInto(top, bottom, area.top, area.bottom),
  );
}

/** Fits the network, and does so again when its room changes, unless the user has moved the view since. */
export class Framing {
  private area?: Box;
  private fitted?: View;
  /** The last pan that only kept the selection in sight. It is taken back when the room changes again. */
  private nudge?: { from: View; to: View };
  /** There was nothing to fit. What is drawn then has the scale that its user chose. */
  private wasEmpty = false;
  private awaitsDesign = false;
  private chosen?: ReadonlySet<number>;

  fit(scenario: Scenario, area: Box): View {
    const scene = sceneOf(scenario);
    this.area = area;
    this.fitted = viewToFit(scene, boxToFit(scene, this.chosen), area);
    this.nudge = undefined;
    this.wasEmpty = scene.spots.length === 0;
    this.awaitsDesign = true;
    return this.fitted;
  }

  /** The view in which to paint a picture. It is the same one, unless there is a reason. */
  viewFor(picture: Picture, view: View, area: Box): View {
    const { scenario, chosen, selection } = picture;
    const before = this.area ?? area;
    // Streets are first fitted by their sites alone, and the design may reach farther.
    const hasFirstDesign = this.awaitsDesign && chosen !== undefined;
    const hasChanged = !encloses(before, area) || !encloses(area, before);
    [this.area, this.chosen] = [area, chosen];
    let next = view;
    if (hasChanged) next = this.carried(scenario, this.withoutNudge(view), before, area);
    else if (hasFirstDesign && this.isFitted(view) && !this.showsAll(scenario, view, area))
      next = this.fit(scenario, area);
    if (chosen) this.awaitsDesign = false;

    const selected = hasChanged && boxOfHighlights(scenario, [{ colour: "warm", ...selection }]);
    if (!selected || !overlap(before, boxOnScreen(view, selected))) return next;
    if (this.isFitted(next) && encloses(area, boxOnScreen(next, selected))) return next;
    this.nudge = { from: next, to: showing(selected, next, area) };
    return this.nudge.to;
  }

  private withoutNudge(view: View): View {
    const { nudge } = this;
    this.nudge = undefined;
    return nudge && isNear(view, nudge.to) ? nudge.from : view;
  }

  /** A view that the user chose keeps its middle when the window turns, and stays put under a sheet. */
  private carried(scenario: Scenario, view: View, before: Box, area: Box): View {
    if (this.isFitted(view))
      return this.wasEmpty && this.showsAll(scenario, view, area) ? view : this.fit(scenario, area);
    if (before.right === area.right) return view;
    const [from, to] = [centreOf(before), centreOf(area)];
    return shifted(view, to.x - from.x, to.y - from.y);
  }

  private isFitted(view: View): boolean {
    return isNear(view, this.fitted);
  }

  private showsAll(scenario: Scenario, view: View, area: Box): boolean {
    const scene = sceneOf(scenario);
    return scene.spots.length === 0 || encloses(boxOnCanvas(view, area), boxToFit(scene, this.chosen));
  }
}

import { html, nothing, type TemplateResult } from "lit-html";
import type { BaseMap } from "../canvas/base-map";
import { centreOf } from "../canvas/box";
import { kmPerPixelAt, scaleBar } from "../canvas/scale";
import type { Stage } from "../canvas/stage";
import type { Pointer } from "../drawing/pointer";
import type { Editor } from "../model/editor";
import { isGlobe, placesOf } from "../model/places";
import type { Scenario } from "../model/scenario";
import { distance } from "../ui/format";
import { hint, legend } from "./legend";

function scale(scenario: Scenario, { view, area }: Stage): TemplateResult | typeof nothing {
  const kmPerPixel = kmPerPixelAt(placesOf(scenario), view, centreOf(area), scenario.kmPerUnit);
  if (!kmPerPixel || !Number.isFinite(kmPerPixel) || scenario.nodes.length === 0) return nothing;
  const { km, pixels } = scaleBar(kmPerPixel);
  return html`<p class="scale-bar" role="img" aria-label="Scale: ${distance(km)}">${distance(km)}
    <svg width=${pixels} height="6"><path d="M0 0V5H${pixels}V0" /></svg></p>`;
}

function baseMapSwitch(baseMap: BaseMap): TemplateResult {
  const { host } = new URL(baseMap.source.url);
  const note = baseMap.hasFailed ? `${host} sent no map of this area` : `tells ${host} which area you view`;
  return html`<label class="base-map">
    <input type="checkbox" .checked=${baseMap.isOn} @change=${() => baseMap.switchTo(!baseMap.isOn)} />
    <span><b>Base map</b> · ${note}</span></label>`;
}

/** A credit is text, whoever wrote it. OpenStreetMap asks for a link to its licence. */
function credit(text: string): TemplateResult {
  const link = html`<a href="https://www.openstreetmap.org/copyright" target="_blank" rel="noreferrer">OpenStreetMap</a>`;
  return html`${text.split(/(OpenStreetMap)/).map((part, i) => (i % 2 ? link : part))}`;
}

/** What is written along the edge of the map. */
export function footnotes(editor: Editor, pointer: Pointer, stage: Stage): TemplateResult {
  const { scenario } = editor;
  const baseMap = isGlobe(placesOf(scenario)) ? stage.baseMap : undefined;
  const credits = [...new Set([scenario.mapCredit, baseMap?.isOn && baseMap.source.credit])].filter(Boolean);
  return html`<div class="footnotes">
    ${legend(editor, stage.shown)}${hint(editor, pointer)}
    <div class="map-notes">${credits.length > 0 ? html`<p class="credits">${credit(credits.join(" · "))}</p>` : nothing}
      ${scale(scenario, stage)}${baseMap ? baseMapSwitch(baseMap) : nothing}</div>
  </div>`;
}

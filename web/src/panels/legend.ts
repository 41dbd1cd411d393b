import { html, nothing, svg, type TemplateResult } from "lit-html";
import { bubbleRadius, sampleValue } from "../canvas/bubbles";
import { marker, riskMarker } from "../canvas/marker";
import type { Shown } from "../canvas/picture";
import { sceneOf } from "../canvas/scene";
import { lookName, ringStrokes, type Stroke, strokes } from "../canvas/style";
import type { Pointer } from "../drawing/pointer";
import type { Editor } from "../model/editor";
import type { Scenario } from "../model/scenario";
import { unitFor } from "../ui/amounts";
import { short } from "../ui/format";
import { mouseOrTouch } from "../ui/touch";

function sample(stroke: Stroke): TemplateResult {
  const { colour, width, dash, metres, core, isHatched } = stroke;
  const line = core
    ? svg`<rect x="1" y="0.5" width="28" height="9" rx="4.5" fill="none" />`
    : svg`<path d="M3 5H28" stroke-width=${metres ? 2 * width : width} stroke-dasharray=${dash.join(" ") || "none"}
        stroke-linecap=${isHatched ? "butt" : nothing} />`;
  return html`<svg class="sample ${colour}" viewBox="0 0 30 10" aria-hidden="true">${line}</svg>`;
}

function ringsSample(shown: Stroke[]): TemplateResult {
  const each = 28 / shown.length;
  return html`<svg class="sample" viewBox="0 0 30 10" aria-hidden="true">${shown.map(
    ({ colour }, i) =>
      svg`<path class=${colour} d="M${1 + i * each} 5h${each}" stroke="currentcolor" stroke-width="5.5" stroke-linecap="butt" />`,
  )}</svg>`;
}

function circle(style: string, name: string, radius = 8): TemplateResult {
  return html`<li><svg class="marker ${style}" viewBox="-11 -11 22 22" aria-hidden="true"><circle r=${radius} /></svg>${name}</li>`;
}

function bubbleEntry(scenario: Scenario, scale: number): TemplateResult[] {
  const scene = sceneOf(scenario);
  const value = sampleValue(scene, scale);
  if (!value) return [];
  const { valueUnit } = scenario;
  const name = valueUnit ? `${short(value)} ${unitFor(value, valueUnit)}` : `Value ${short(value)}`;
  return [circle("bubble", name, scale * bubbleRadius(scene, value))];
}

/** It explains what is in view, and nothing else. */
export function legend(editor: Editor, shown: Shown): TemplateResult | typeof nothing {
  const rings = shown.strokes.filter((stroke) => ringStrokes.includes(stroke));
  const others = shown.strokes.filter((stroke) => !rings.includes(stroke) && stroke !== strokes.risk);
  const entries = [
    ...shown.looks.toReversed().map((look) => html`<li>${marker(look)}${lookName(look)}</li>`),
    ...(shown.bubbles ? bubbleEntry(editor.scenario, shown.bubbles) : []),
    ...(shown.assumedHub ? [circle("hub", "Assumed hub")] : []),
    ...(shown.guessed ? [circle("guessed", "Position unknown")] : []),
    ...(shown.junctions ? [circle("junction", "Junction", 2.5)] : []),
    ...(rings.length > 0 ? [html`<li>${ringsSample(rings)}Rings</li>`] : []),
    ...others.toReversed().map((stroke) => html`<li>${sample(stroke)}${stroke.name}</li>`),
    ...(shown.risks ? [html`<li>${riskMarker}${sample(strokes.risk)}${strokes.risk.name}</li>`] : []),
  ];
  return entries.length > 0 ? html`<ul class="legend" aria-label="Legend">${entries}</ul>` : nothing;
}

function advice(editor: Editor, pointer: Pointer): string {
  const { scenario, selection, isFresh } = editor;
  if (!editor.canDraw || pointer.taker.click) return "";
  const twice = mouseOrTouch("Double-click", "Double-tap");
  if (pointer.isSelecting) return "Drag a box around sites, or tap them, and drag them to move.";
  if (scenario.nodes.length === 0)
    return `${twice} anywhere to add a site${mouseOrTouch(", or drop a file here", "")}.`;
  if (selection.sites.size > 1)
    return `Drag one of the sites to move them all.${mouseOrTouch(" L links them, and 0, 1 and 2 set their level.", "")}`;
  if (selection.sites.size > 0 && !isFresh)
    return `Drag the site to move it, or its + to link it.${mouseOrTouch(" 0, 1 and 2 set its level, and H makes it a hub.", "")}`;
  if (scenario.drops && selection.links.size > 0)
    return mouseOrTouch(
      "Enter types the cost. B marks it built, and X excludes it.",
      "Set its status and its cost in the panel.",
    );
  if (scenario.drops) return `${twice} to add a site. It gets a drop to the nearest street.`;
  if (selection.links.size > 0) return `${twice} the link to type its cost.`;
  return `${twice} to add a site. Drag from a site to link it.`;
}

export function hint(editor: Editor, pointer: Pointer): TemplateResult | typeof nothing {
  const text = advice(editor, pointer);
  if (!text) return nothing;
  return html`<p class="hint ${editor.scenario.nodes.length === 0 ? "alone" : ""}">${text}</p>`;
}

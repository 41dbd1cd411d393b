import { html, nothing, type TemplateResult } from "lit-html";
import { marker } from "../canvas/marker";
import { sceneOf } from "../canvas/scene";
import { type Stroke, strokes } from "../canvas/style";
import type { Pointer } from "../drawing/pointer";
import type { Editor } from "../model/editor";
import { levelNames, levels, memo, type Scenario } from "../model/scenario";

function sample({ name, colour, width, dash }: Stroke): TemplateResult {
  return html`<li><svg class="sample ${colour}" viewBox="0 0 30 10" aria-hidden="true">
    <path d="M3 5H28" stroke-width=${width} stroke-dasharray=${dash.join(" ") || "none"} /></svg>${name}</li>`;
}

const usedBy = memo((scenario: Scenario) => ({
  built: scenario.links.some((link) => link.status === "built"),
  excluded: scenario.links.some((link) => link.status === "excluded"),
  guessed: sceneOf(scenario).spots.some((spot) => spot.isGuessed),
}));

export function legend(editor: Editor): TemplateResult {
  const used = usedBy(editor.scenario);
  const design = editor.inExercise ? [{ ...strokes.ring, name: "Yours" }] : [strokes.ring, strokes.spur];
  const lines = [
    ...design,
    ...(used.built ? [strokes.built] : []),
    strokes.candidate,
    ...(used.excluded ? [strokes.excluded] : []),
  ];
  const ring = (style: string, name: string): TemplateResult =>
    html`<li><svg class="marker ${style}" viewBox="-11 -11 22 22" aria-hidden="true"><circle r="8" /></svg>${name}</li>`;
  return html`<ul class="legend" aria-label="Legend">
    ${levels.toReversed().map((level) => html`<li>${marker(level)}${levelNames[level]}</li>`)}
    ${ring("hub", "Hub")}${used.guessed ? ring("guessed", "Position unknown") : nothing}${lines.map(sample)}
  </ul>`;
}

function advice(editor: Editor, pointer: Pointer): string {
  const { scenario, selection, isFresh } = editor;
  if (!editor.canDraw || pointer.taker.click) return "";
  if (pointer.isSelecting) return "Drag a box around sites, or tap them, and drag them to move.";
  if (scenario.nodes.length === 0) return "Double-click anywhere to add a site, or drop a file here.";
  if (selection.sites.size > 0 && !isFresh)
    return "Drag the site to move it, or its + to link it. 0, 1 and 2 set its level.";
  if (selection.links.size > 0) return "Double-click the link to type its cost.";
  return "Double-click to add a site. Drag from a site to link it.";
}

export function hint(editor: Editor, pointer: Pointer): TemplateResult | typeof nothing {
  const text = advice(editor, pointer);
  if (!text) return nothing;
  return html`<p class="hint ${editor.scenario.nodes.length === 0 ? "alone" : ""}">${text}</p>`;
}

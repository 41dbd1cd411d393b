import { html, type TemplateResult } from "lit-html";
import type { Level } from "../model/scenario";
import { markerPath } from "./style";

/** A site's shape on the canvas, for use beside text. */
export function marker(level: Level): TemplateResult {
  return html`<svg class="marker level-${level}" viewBox="-11 -11 22 22" aria-hidden="true"><path d=${markerPath(level)} /></svg>`;
}

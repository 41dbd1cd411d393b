import { html, type TemplateResult } from "lit-html";
import type { Role } from "../model/hubs";
import { markerPath, riskPaths } from "./style";

/** A site's shape on the canvas, for use beside text. */
export function marker(role: Role): TemplateResult {
  return html`<svg class="marker role-${role}" viewBox="-11 -11 22 22" aria-hidden="true"><path d=${markerPath(role)} /></svg>`;
}

export const riskMarker = html`<svg class="marker risk" viewBox="-11 -11 22 22" aria-hidden="true"><path d=${riskPaths[0]} /><path d=${riskPaths[1]} /></svg>`;

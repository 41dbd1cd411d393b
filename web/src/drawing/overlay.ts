import { html, nothing, svg, type TemplateResult } from "lit-html";
import { toScreen, type View } from "../canvas/scene";
import type { Pointer } from "./pointer";

function gesture(pointer: Pointer, view: View): TemplateResult | typeof nothing {
  const { press } = pointer;
  if (press?.isDrag && press.kind === "box") {
    const { start, now } = press;
    return svg`<path class="box" d="M${start.x} ${start.y}H${now.x}V${now.y}H${start.x}Z" />`;
  }
  if (press?.isDrag && press.kind === "link" && press.spot) {
    const target = pointer.target(press);
    const from = toScreen(view, press.spot);
    const to = target ? toScreen(view, target) : press.now;
    return svg`<path class="wire" d="M${from.x} ${from.y}L${to.x} ${to.y}" />
      <circle class="wire" cx=${to.x} cy=${to.y} r=${target ? 16 : 7} />`;
  }
  const grabbed = press?.isDrag ? undefined : pointer.grabbed();
  if (!grabbed) return nothing;
  const { x, y } = pointer.handleOf(grabbed);
  return svg`<g class="handle" transform="translate(${x} ${y})">
    <circle r="9" /><path d="M-4 0H4M0 -4V4" /></g>`;
}

/** What a gesture draws over the network, without a repaint of it. */
export function overlay(pointer: Pointer, view: View): TemplateResult {
  return html`<svg class="overlay" aria-hidden="true">${gesture(pointer, view)}</svg>`;
}

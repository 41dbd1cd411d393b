import { html, nothing, svg, type TemplateResult } from "lit-html";
import type { App } from "../app";
import { handleOffset } from "./pointer";
import { toScreen } from "./scene";

function gesture({ pointer, stage }: App): TemplateResult | typeof nothing {
  const { press } = pointer;
  if (press?.isDrag && press.kind === "box") {
    const { start, now } = press;
    return svg`<path class="box" d="M${start.x} ${start.y}H${now.x}V${now.y}H${start.x}Z" />`;
  }
  if (press?.isDrag && press.kind === "link" && press.spot) {
    const target = pointer.target(press);
    const [from, to] = [toScreen(stage.view, press.spot), target ? toScreen(stage.view, target) : press.now];
    return svg`<path class="wire" d="M${from.x} ${from.y}L${to.x} ${to.y}" />
      <circle class="wire" cx=${to.x} cy=${to.y} r=${target ? 16 : 7} />`;
  }
  const grabbed = press?.isDrag ? undefined : pointer.grabbed();
  if (!grabbed) return nothing;
  const { x, y } = toScreen(stage.view, grabbed);
  return svg`<g class="handle" transform="translate(${x + handleOffset.x} ${y + handleOffset.y})">
    <circle r="9" /><path d="M-4 0H4M0 -4V4" /></g>`;
}

/** What a gesture draws over the network, without a repaint of it. */
export function overlay(app: App): TemplateResult {
  return html`<svg class="overlay" aria-hidden="true">${gesture(app)}</svg>`;
}

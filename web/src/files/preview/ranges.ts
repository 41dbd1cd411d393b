import { html, type TemplateResult } from "lit-html";
import { distance, number } from "../../ui/format";
import type { Extremes } from "../../worker/protocol";
import { roleName } from "./names";

export function ranges(byRole: Record<string, Extremes> = {}): TemplateResult[] {
  return Object.entries(byRole).map(([role, { least, most, unit }]) => {
    const range = (show: (amount: number) => string): string =>
      [...new Set([least, most].map(show))].join(" to ");
    const text = role === "length" ? range(distance) : `${range(number)} ${unit}`.trim();
    return html`<span><b>${roleName(role)}</b> ${text}</span>`;
  });
}

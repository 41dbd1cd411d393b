import { html, type TemplateResult } from "lit-html";
import { kilometres, number } from "../../ui/format";
import type { Extremes } from "../../worker/protocol";
import { roleName } from "./names";

export function ranges(byRole: Record<string, Extremes> = {}): TemplateResult[] {
  return Object.entries(byRole).map(([role, { least, most, unit }]) => {
    const amounts = [...new Set([least, most].map(role === "length" ? kilometres : number))].join(" to ");
    return html`<span><b>${roleName(role)}</b> ${`${amounts} ${unit}`.trim()}</span>`;
  });
}

import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { repeat } from "lit-html/directives/repeat.js";
import { count, number } from "../../ui/format";
import type { Gap } from "../../worker/protocol";
import { withJoin } from "./options";
import type { Reading } from "./reading";

function heading(gaps: Gap[]): string {
  const mended = gaps.filter((gap) => gap.mended).length;
  const missed = gaps.length - mended;
  return `${number(missed)} near ${missed === 1 ? "miss" : "misses"}, ${count(mended, "mended gap")}`;
}

/** Every mended gap and near miss. Its text shows it on the map. */
export function gapList(reading: Reading, shown: string | undefined, show: (gap: Gap) => void): unknown {
  const { gaps, options } = reading;
  if (gaps.length === 0) return nothing;
  const row = (gap: Gap): TemplateResult => {
    const isJoined = !!options.join?.includes(gap.id);
    const toggle = (): void => reading.choose(withJoin(reading.options, gap.id, !isJoined));
    const action = html`<button @click=${toggle}>${isJoined ? "Undo" : "Join"}</button>`;
    return html`<li class=${gap.mended ? "mended" : "missed"}>
      <button title="Show on the map" aria-pressed=${gap.id === shown} @click=${() => show(gap)}>${gap.text}</button>
      ${gap.mended && !isJoined && !reading.wasJoined(gap) ? html`<span class="note">Mended</span>` : action}</li>`;
  };
  const list = (): TemplateResult => html`<section class="gaps" aria-label="Gaps"><h3>${heading(gaps)}</h3>
    <ul class="scrolls">${repeat(gaps, ({ id }) => id, row)}</ul></section>`;
  return guard([gaps, options.join, shown], list);
}

import { html, nothing, type TemplateResult } from "lit-html";
import { guard } from "lit-html/directives/guard.js";
import { repeat } from "lit-html/directives/repeat.js";
import { checkbox } from "../../ui/fields";
import { count, number } from "../../ui/format";
import type { Gap } from "../../worker/protocol";
import { withJoin } from "./options";
import type { Reading } from "./reading";

function heading(gaps: Gap[]): string {
  const mended = gaps.filter((gap) => gap.mended).length;
  const missed = gaps.length - mended;
  return `${number(missed)} near ${missed === 1 ? "miss" : "misses"}, ${count(mended, "mended gap")}`;
}

/** A town's customers stand beside its streets, and are too many to join one by one. */
function joinAllSites(reading: Reading, joined: Set<string>): unknown {
  const { siteGaps } = reading;
  if (siteGaps.length < 2) return nothing;
  const label = `Join the ${number(siteGaps.length)} sites that lie near a line`;
  const areJoined = siteGaps.every((id) => joined.has(id));
  return checkbox(label, areJoined, (isOn) => reading.choose(withJoin(reading.options, siteGaps, isOn)));
}

/** Every mended gap and near miss. Its text shows it on the map. */
export function gapList(reading: Reading, shown: string | undefined, show: (gap: Gap) => void): unknown {
  const { gaps, options } = reading;
  if (gaps.length === 0) return nothing;
  const joined = new Set(options.join);
  const row = (gap: Gap): TemplateResult => {
    const isJoined = joined.has(gap.id);
    const toggle = (): void => reading.choose(withJoin(reading.options, [gap.id], !isJoined));
    const action = html`<button @click=${toggle}>${isJoined ? "Undo" : "Join"}</button>`;
    return html`<li class=${gap.mended ? "mended" : "missed"}>
      <button title="Show on the map" aria-pressed=${gap.id === shown} @click=${() => show(gap)}>${gap.text}</button>
      ${gap.mended && !isJoined && !reading.wasJoined(gap) ? html`<span class="note">Mended</span>` : action}</li>`;
  };
  const list = (): TemplateResult => html`<section class="gaps" aria-label="Gaps"><h3>${heading(gaps)}</h3>
    ${joinAllSites(reading, joined)}
    <ul class="scrolls">${repeat(gaps, ({ id }) => id, row)}</ul></section>`;
  return guard([gaps, options.join, shown], list);
}

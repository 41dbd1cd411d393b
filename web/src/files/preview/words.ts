import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { type Choice, menu } from "../../ui/fields";
import { capitalised, count, number } from "../../ui/format";
import type { Mapping, Word, Words } from "../../worker/protocol";
import { roleName } from "./names";
import { chosenFor, own, withMeaning } from "./options";
import type { Reading } from "./reading";

function tally({ meanings, values }: Words, allRows: number): string {
  const rowsOf = (words: Word[]): number => words.reduce((sum, { rows }) => sum + rows, 0);
  const counts = [...meanings, ""].map((meaning): [number, string] => [
    rowsOf(values.filter(({ means }) => means === meaning)),
    meaning || "not understood",
  ]);
  counts.push([allRows - rowsOf(values), "not listed here"]);
  return counts.flatMap(([rows, name]) => (rows > 0 ? `${number(rows)} ${name}` : [])).join(", ");
}

function wordsUnder(reading: Reading, table: Mapping, role: string, words: Words): TemplateResult {
  const chosen = chosenFor(reading.options, table.key).values?.[role];
  const meanings = words.meanings.map((meaning): Choice<string> => [meaning, capitalised(meaning)]);
  const word = ({ text, means, rows }: Word): TemplateResult => {
    const meaning = own(chosen, text) ?? means;
    const name = text === "" ? "An empty cell" : `“${text}”`;
    const pick = (picked: string): void =>
      reading.choose(withMeaning(reading.options, table.key, [role, text], picked || undefined));
    const all = [...meanings, ...(meaning ? [] : [["", "Choose…"] as const])];
    return html`<label class="field ${meaning ? "" : "unknown"}">
      <span title=${name}><b>${name}</b> ${count(rows, "row")}</span>${menu(`${name} means`, all, meaning, pick)}</label>`;
  };
  return html`<div role="group" aria-label=${roleName(role)} class="words">
    <p><b>${roleName(role)}</b> ${tally(words, table.rows)}</p>
    <div class="grid">${repeat(words.values, ({ text }) => text, word)}</div></div>`;
}

/** The values under a table's level, status or hub, each with a menu of what it means. */
export function words(reading: Reading, table: Mapping): unknown {
  return table.words
    ? Object.entries(table.words).map(([role, found]) => wordsUnder(reading, table, role, found))
    : nothing;
}

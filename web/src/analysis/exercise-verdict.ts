// What a student is told of an answer.
import { html, nothing, type TemplateResult } from "lit-html";
import type { Scenario } from "../model/scenario";
import type { Study } from "../model/study";
import { worth } from "../ui/amounts";
import { money, span } from "../ui/format";
import { firstOf } from "../ui/lists";
import type { AuditReply, Duct } from "../worker/protocol";
import { hasDesign, type Solved } from "../worker/solved";
import { valueText } from "./value";

const mostDucts = 3;

function outcome(isGood: boolean, title: string): TemplateResult {
  return html`<p class="outcome ${isGood ? "good" : "bad"}">${title}</p>`;
}

function standingOf({ valid, optimal }: AuditReply): string {
  if (!valid) return "not valid yet";
  return optimal ? "valid and optimal" : "valid";
}

function spending(scenario: Scenario, { cost, siteCost, value, new: added }: AuditReply): string {
  const sites = siteCost ? `, with ${money(scenario, siteCost)} of that for sites` : "";
  const gain = value === undefined ? "" : ` That serves ${valueText(scenario, value)}.`;
  return `You spend ${money(scenario, cost)} on ${span(added)}${sites}.${gain}`;
}

/** What even a valid design leaves to think about. */
function remarks({ worstBackup, ducts, hubLoss }: AuditReply): TemplateResult {
  const warnings = (some: readonly Duct[]): unknown =>
    some.map(({ message }) => html`<p class="notice">${message}</p>`);
  return html`${firstOf(ducts, warnings, { first: mostDucts })}
    ${worstBackup ? html`<p class="note">Worst backup: ${worstBackup.figures} (${worstBackup.cause}).</p>` : nothing}
    ${hubLoss ? html`<p class="note">${hubLoss}</p>` : nothing}`;
}

export function onPicks(scenario: Scenario, verdict: AuditReply): TemplateResult {
  return html`${outcome(verdict.valid, verdict.valid ? "Valid" : "Not valid yet")}<p>${verdict.message}</p><p class="note">${spending(scenario, verdict)}</p>
    ${verdict.valid ? remarks(verdict) : nothing}`;
}

/** On the answer that it cannot be done. A wrong one learns only that a design exists. */
export function onClaim(answer?: Solved): TemplateResult {
  if (answer?.reason)
    return html`${outcome(true, "Right: it cannot be done")}<p>${answer.reason.message}</p>`;
  if (answer && hasDesign(answer))
    return html`${outcome(false, "Not so")}<p>A design exists. Keep trying.</p>`;
  return html`<p class="note">${answer ? "The search has neither found a design nor ruled one out." : "Waiting for the answer…"}</p>`;
}

function figures(scenario: Scenario, yours: AuditReply, answer: Solved): TemplateResult {
  const row = (name: string, text: (of: { cost: number; value?: number }) => string): TemplateResult =>
    html`<tr><th scope="row">${name}</th><td>${text(yours)}</td><td>${text(answer)}</td></tr>`;
  return html`<table class="comparison"><thead><tr><td></td><th>Yours</th><th>Answer</th></tr></thead><tbody>
    ${row("Cost", ({ cost }) => money(scenario, cost))}
    ${answer.value === undefined ? nothing : row("Serves", ({ value = 0 }) => worth(scenario, value))}</tbody></table>`;
}

export function sideBySide(
  scenario: Scenario,
  study: Study,
  verdict: AuditReply,
  answer?: Solved,
): TemplateResult {
  if (answer?.reason && !study.saysImpossible)
    return html`${outcome(false, "It cannot be done")}<p>${answer.reason.message}</p>`;
  if (!answer || !hasDesign(answer)) return onClaim(answer);
  const { picks = new Set() } = study;
  const isSame =
    verdict.new.hops + verdict.built.hops === answer.chosen.size &&
    [...picks].every((link) => answer.chosen.has(link));
  return html`${study.saysImpossible ? outcome(false, "It can be done") : outcome(verdict.valid, `Yours is ${standingOf(verdict)}`)}${figures(scenario, verdict, answer)}
    <p>${verdict.optimal && !isSame ? "Yours differs from the answer, but is just as good: both are right." : verdict.message}</p>
    <p class="note">The answer: ${answer.proof}.</p>`;
}

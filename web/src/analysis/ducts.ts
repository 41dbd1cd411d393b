import { html, nothing, type TemplateResult } from "lit-html";
import { ductsIn } from "../model/ducts";
import type { Editor } from "../model/editor";
import { withRules } from "../model/rules";
import { keysAt, type Scenario } from "../model/scenario";
import { menu } from "../ui/fields";
import { fold } from "../ui/fold";
import { count } from "../ui/format";
import { firstOf } from "../ui/lists";
import type { Duct, Failures } from "../worker/protocol";

const mostWarnings = 10;
const mostInMenu = 200;

type Cut = (keys: readonly number[]) => void;

/** The ducts whose cut loses protected sites: first those to worry about, then those that no design can help. */
export function ductWarnings(editor: Editor, { weak, caveat }: Failures, cut: Cut): TemplateResult {
  const warning = ({ message, links, standing }: Duct): TemplateResult =>
    html`<p class=${standing === "accepted" ? "note" : "notice"}>${message}
      <button @click=${() => cut(keysAt(editor.scenario, links))}>Cut it</button></p>`;
  const list = (ducts: Duct[]): unknown =>
    firstOf(ducts, (some) => some.map(warning), { first: mostWarnings });
  const accepted = weak.ducts.filter(({ standing }) => standing === "accepted");
  const others = weak.ducts.filter(({ standing }) => standing !== "accepted");
  const avoid = (): void => editor.edit(withRules(editor.scenario, { ducts: "avoid" }));
  return html`${list(others)}
    ${others.length > 0 && caveat ? html`<p class="note">${caveat} <button @click=${avoid}>Avoid shared ducts</button></p>` : nothing}
    ${accepted.length > 0 ? fold("Ducts that are accepted risks", count(accepted.length, "duct"), list(accepted)) : nothing}`;
}

/** Offers the ducts that hold several links of the network, as a click can fail any other. */
export function ductMenu(scenario: Scenario, network: ReadonlySet<number>, cut: Cut): unknown {
  const { named, found } = ductsIn(scenario.links);
  const shared = [...named.values(), ...found.values()]
    .map(({ name, links }) => [links.filter((link) => network.has(link)), name] as const)
    .filter(([links]) => links.length > 1);
  if (shared.length === 0) return nothing;
  const none: number[] = [];
  return firstOf(shared, (some) => menu("Cut a duct", [[none, "Cut a duct…"], ...some], none, cut), {
    first: mostInMenu,
  });
}

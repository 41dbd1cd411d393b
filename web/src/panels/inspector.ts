import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import type { Tab } from "../analysis/tab";
import { marker } from "../canvas/marker";
import { commandButton } from "../commands/command";
import type { EditingCommands } from "../commands/editing";
import type { FilingCommands } from "../commands/filing";
import { priceByLength, setStatus } from "../drawing/actions";
import { levelled, setRole } from "../drawing/rules";
import type { Editor } from "../model/editor";
import { changeLinks } from "../model/edits";
import { hubsOf, type Role, roleName, roleOf, roles } from "../model/hubs";
import { placesOf } from "../model/places";
import { rulesOf } from "../model/rules";
import {
  isJunction,
  type Link,
  linkName,
  nameOf,
  type Scenario,
  type Site,
  siteName,
} from "../model/scenario";
import { linksIn, selectionOf, sitesIn, sizeOf } from "../model/selection";
import { type Choice, choices, common, field } from "../ui/fields";
import { count } from "../ui/format";
import { element } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import { mouseOrTouch } from "../ui/touch";
import { followsLength } from "../worker/revision";
import type { SiteAmounts } from "./amounts";
import type { DuctLists } from "./ducts";
import { textOf } from "./own-columns";
import { axesOf, linkFields, nameField, positionField, statusChoices } from "./properties";
import type { RulesView } from "./rules";
import { settings } from "./settings";
import type { TariffNote } from "./tariff";

const costKinds = [
  [false, "Typed cost"],
  [true, "Follows length"],
] as const;

function meaningOf(role: Role, scenario: Scenario, subject: "It" | "Each"): string {
  const hubs = hubsOf(scenario).size;
  if (role === 0 && rulesOf(scenario).goal) return `${subject} is served only if that is best for the goal.`;
  if (role === 0) return `${subject} is used only if that makes the design cheaper.`;
  if (role === 1)
    return `${subject} must be joined to ${hubs > 0 ? "a hub" : "the rest"}. A failure may cut it off.`;
  if (role === 2)
    return `${subject} gets two separate routes to ${["every other protected site", "the hub"][hubs] ?? "the hubs"}.`;
  return hubs > 1
    ? "Sites get their routes to any hub. A backbone outside the plan joins the hubs."
    : "Sites get their routes to it. A lone hub never fails, so rings may meet here.";
}

const junctionMeaning = "Lines meet here. Give it a level to make it a site.";

function sitesTitle(scenario: Scenario, sites: Site[]): string {
  const [first] = sites;
  if (first && sites.length === 1) return isJunction(scenario, first) ? "Junction" : `Site ${nameOf(first)}`;
  const real = sites.filter((site) => !isJunction(scenario, site)).length;
  return real > 0 ? count(real, "site") : count(sites.length, "junction");
}

function linksTitle(scenario: Scenario, links: Link[]): string {
  const [first] = links;
  const kind = common(links, (link) => link.kind);
  if (!first || links.length > 1)
    return count(links.length, kind === "street" ? "street segment" : (kind ?? "link"));
  if (kind === "street") return first.label ? `Street: ${first.label}` : "Unnamed street";
  return kind === "drop"
    ? `Drop of ${siteName(scenario, first.source)}`
    : `Link ${linkName(scenario, first)}`;
}

function ownFacts(data: object = {}): TemplateResult | typeof nothing {
  const entries = Object.entries(data);
  if (entries.length === 0) return nothing;
  return html`<details><summary>Your columns</summary><dl class="facts">${entries.map(
    ([name, value]) => html`<div><dt>${name}</dt><dd>${textOf(value)}</dd></div>`,
  )}</dl></details>`;
}

/** The selection's fields, or the scenario's if nothing is selected. */
export class EditTab implements Tab {
  readonly name = "Edit";

  constructor(
    private readonly editor: Editor,
    private readonly editing: EditingCommands,
    private readonly filing: FilingCommands,
    private readonly toasts: Toasts,
    private readonly tariff: TariffNote,
    private readonly rules: RulesView,
    private readonly ducts: DuctLists,
    private readonly amounts: SiteAmounts,
  ) {}

  view(): unknown {
    const { editor, editing, filing, toasts } = this;
    const { scenario, selection } = editor;
    if (sizeOf(selection) === 0)
      return html`${this.rules.view()}${settings(editor, { ...editing, ...filing }, toasts, this.ducts.all())}`;
    const sites = sitesIn(scenario, selection);
    const links = linksIn(scenario, selection);
    const actions = html`<div class="actions">
      ${sites.length === 1 && editing.assumeHub.isAvailable() ? commandButton(editing.assumeHub) : nothing}
      ${sites.length > 1 ? commandButton(editing.link, "Link them") : nothing}
      ${sites.length > 0 ? commandButton(editing.duplicate) : nothing}
      ${links.length === 1 && links[0]?.kind !== "drop" ? commandButton(editing.split) : nothing}
      ${commandButton(editing.remove)}</div>`;
    return keyed(selection, html`${this.siteSection(sites)}${this.linkSection(links)}${actions}`);
  }

  /** The settings give way to a selection, so its first heading leads back to them. */
  private heading(title: string): TemplateResult {
    const back = (): void => {
      element("tab").focus({ preventScroll: true }); // the button goes with the selection
      this.editor.select(selectionOf());
    };
    return html`<div class="selection-title"><h2>${title}</h2>
      <button aria-label="Back to the settings" title=${mouseOrTouch("Select nothing (Escape)", "")} @click=${back}>‹ Settings</button></div>`;
  }

  private siteSection(sites: Site[]): TemplateResult | typeof nothing {
    const { editor } = this;
    const [first] = sites;
    if (!first) return nothing;
    const { scenario } = editor;
    const shared = common(levelled(scenario, sites), (site) => roleOf(scenario, site));
    const subject = sites.length > 1 ? "Each" : "It";
    const meaning = shared === undefined ? "Their levels differ." : meaningOf(shared, scenario, subject);
    const all = roles.map((role): Choice<Role> => [role, html`${marker(role)}${roleName(role)}`]);
    return html`${this.heading(sitesTitle(scenario, sites))}
      <div class="roles">${choices("Level", all, shared, (role) => setRole(editor, editor.selection.sites, role))}</div>
      <p class="note">${shared === 0 && sites.every((site) => isJunction(scenario, site)) ? junctionMeaning : meaning}</p>
      ${sites.length === 1 ? this.oneSite(first) : this.amounts.view(sites)}`;
  }

  private oneSite(site: Site): TemplateResult {
    const { editor, toasts } = this;
    const isPlaced = placesOf(editor.scenario).real(site);
    const position = axesOf(editor.scenario).map((axis) => field(toasts, positionField(editor, site, axis)));
    return html`${field(toasts, nameField(editor, site))}
      <div class="pair">${position}</div>
      ${isPlaced ? nothing : html`<p class="note">It has no real position. Where it is drawn measures nothing.</p>`}
      ${this.amounts.view([site])}${ownFacts(site.data)}`;
  }

  private linkSection(links: Link[]): TemplateResult | typeof nothing {
    const { editor, toasts } = this;
    const [first] = links;
    if (!first) return nothing;
    const keys = editor.selection.links;
    const fields = linkFields(editor, links, keys);
    const setKind = (byLength: boolean): void => {
      if (byLength) priceByLength(editor, keys);
      else editor.edit(changeLinks(editor.scenario, keys, { costFrom: undefined }));
    };
    const shared = common(links, (link) => link.status ?? "candidate");
    const title = linksTitle(editor.scenario, links);
    const hasEstimate = links.some((link) => link.costFrom === "estimate");
    return html`${editor.selection.sites.size > 0 ? html`<h2>${title}</h2>` : this.heading(title)}
      ${choices("Status", statusChoices, shared, (status) => setStatus(editor, keys, status))}
      <div class="pair">${field(toasts, fields.cost)}${field(toasts, fields.length)}</div>
      ${choices("Kind of cost", costKinds, common(links, followsLength), setKind)}
      ${links.length === 1 ? this.tariff.view(editor.scenario, first) : nothing}
      ${hasEstimate ? html`<p class="notice">The length is unknown, so the cost is an estimate.</p>` : nothing}
      ${field(toasts, fields.label)}${this.ducts.of(links)}
      ${links.length === 1 ? ownFacts(first.data) : nothing}`;
  }
}

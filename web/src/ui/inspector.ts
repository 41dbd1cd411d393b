import { html, nothing, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import type { App } from "../app";
import { commands } from "../commands/commands";
import { priceByLength, setCost, setLevel, setName } from "../commands/draw";
import { changeLinks, changeSites } from "../model/edits";
import { placesOf } from "../model/places";
import {
  followsLength,
  type Link,
  levelNames,
  levels,
  linkName,
  nameOf,
  type Site,
  statuses,
} from "../model/scenario";
import { linksIn, sitesIn, sizeOf } from "../model/selection";
import { type Choice, choices, common, type Field, field, readAmount, readNumber } from "./fields";
import { count, sentence } from "./format";
import { marker } from "./legend";
import { settings } from "./settings";
import { commandButton } from "./toolbar";

const levelMeanings = [
  "It is used only if that makes the design cheaper.",
  "It must be joined to the rest. A failure may cut it off.",
  "It gets two separate routes to every other protected site.",
];

export const statusChoices = statuses.map(
  (status): Choice<typeof status> => [status, sentence(status).slice(0, -1)],
);

/** The two coordinates of a site's real position, in the kind that the scenario uses. */
export function positionFields(app: App, site: Site): Field[] {
  const { editor } = app;
  const onGlobe = placesOf(editor.scenario.nodes).kind === "globe";
  const axes = onGlobe ? (["lon", "lat"] as const) : (["x", "y"] as const);
  const limits = onGlobe ? [360, 90] : [Infinity, Infinity];
  return axes.map((axis, i) => ({
    label: { lon: "Longitude", lat: "Latitude", x: "x", y: "y" }[axis],
    value: site[axis],
    placeholder: "unknown",
    commit(text) {
      const value = readNumber(text.replace(",", "."));
      if (value === undefined) throw new Error("A position needs a number");
      if (Math.abs(value) > (limits[i] as number)) throw new Error(`${value} is beyond ${limits[i]} degrees`);
      const places = placesOf(editor.scenario.nodes);
      const start =
        places.real(site) || !site.draw
          ? {}
          : onGlobe
            ? places.fieldsAt(site.draw)
            : { x: site.draw.x, y: -site.draw.y };
      editor.edit(changeSites(editor.scenario, new Set([site.id]), () => ({ ...start, [axis]: value })));
    },
  }));
}

export function linkFields(
  app: App,
  links: Link[],
  keys: ReadonlySet<number>,
): Record<"cost" | "length" | "risks" | "label", Field> {
  const change = (fields: Partial<Link>): void =>
    app.editor.edit(changeLinks(app.editor.scenario, keys, fields));
  const names = (text: string): string[] => text.split(";").flatMap((name) => name.trim() || []);
  return {
    cost: {
      label: "Cost",
      numeric: true,
      value: common(links, (l) => l.cost),
      commit: (text) => setCost(app, keys, readAmount(text)),
    },
    length: {
      label: "Length, km",
      numeric: true,
      placeholder: "as drawn",
      value: common(links, (l) => l.length),
      commit: (text) => change({ length: readAmount(text) }),
    },
    risks: {
      label: "Shared ducts",
      placeholder: "bridge; tunnel",
      value: common(links, (l) => l.risks?.join("; ")),
      commit: (text) => change({ risks: names(text).length ? names(text) : undefined }),
    },
    label: {
      label: "Label",
      value: common(links, (l) => l.label),
      commit: (text) => change({ label: text.trim() || undefined }),
    },
  };
}

function ownColumns(data: object = {}): TemplateResult | typeof nothing {
  const entries = Object.entries(data);
  if (entries.length === 0) return nothing;
  return html`<details><summary>Your columns</summary><dl class="facts">${entries.map(
    ([name, value]) =>
      html`<div><dt>${name}</dt><dd>${typeof value === "string" ? value : JSON.stringify(value)}</dd></div>`,
  )}</dl></details>`;
}

function oneSite(app: App, site: Site): TemplateResult {
  const isPlaced = placesOf(app.editor.scenario.nodes).real(site);
  return html`${field(app, { label: "Name", value: nameOf(site), commit: (text) => setName(app, site, text) })}
    <div class="pair">${positionFields(app, site).map((position) => field(app, position))}</div>
    ${isPlaced ? nothing : html`<p class="note">It has no real position. Where it is drawn measures nothing.</p>`}
    ${ownColumns(site.data)}`;
}

function siteSection(app: App, sites: Site[]): TemplateResult {
  const [site] = sites as [Site];
  const level = common(sites, (each) => each.require);
  const all = levels.map((l): Choice<typeof l> => [l, html`${marker(l)}${levelNames[l]}`]);
  return html`<h2>${sites.length > 1 ? count(sites.length, "site") : `Site ${nameOf(site)}`}</h2>
    ${choices("Level", all, level, (picked) => setLevel(app, app.editor.selection.sites, picked))}
    <p class="note">${level === undefined ? "Their levels differ." : levelMeanings[level]}</p>
    ${sites.length === 1 ? oneSite(app, site) : nothing}`;
}

function linkSection(app: App, links: Link[]): TemplateResult {
  const { editor } = app;
  const [link] = links as [Link];
  const keys = editor.selection.links;
  const fields = linkFields(app, links, keys);
  const setKind = (byLength: boolean): void =>
    byLength
      ? priceByLength(app, keys)
      : editor.edit(changeLinks(editor.scenario, keys, { costFrom: undefined }));
  const status = common(links, (l) => l.status ?? "candidate");
  return html`<h2>${links.length > 1 ? count(links.length, "link") : `Link ${linkName(editor.scenario, link)}`}</h2>
    ${choices("Status", statusChoices, status, (picked) =>
      editor.edit(
        changeLinks(editor.scenario, keys, { status: picked === "candidate" ? undefined : picked }),
      ),
    )}
    <div class="pair">${field(app, fields.cost)}${field(app, fields.length)}</div>
    ${choices(
      "Kind of cost",
      [
        [false, "Typed cost"],
        [true, "Follows length"],
      ],
      common(links, followsLength),
      setKind,
    )}
    ${links.some((l) => l.costFrom === "estimate") ? html`<p class="notice">The length is unknown, so the cost is an estimate.</p>` : nothing}
    <div class="pair">${field(app, fields.label)}${field(app, fields.risks)}</div>
    ${links.length === 1 ? ownColumns(link.data) : nothing}`;
}

/** The selection's fields, or the scenario's if nothing is selected. */
export function inspector(app: App): unknown {
  const { scenario, selection } = app.editor;
  if (sizeOf(selection) === 0) return settings(app);
  const [sites, links] = [sitesIn(scenario, selection), linksIn(scenario, selection)];
  const actions = html`<div class="actions">
    ${sites.length === 1 ? commandButton(app, commands.hub, "Make hub") : nothing}
    ${sites.length > 1 ? commandButton(app, commands.link, "Link them") : nothing}
    ${sites.length > 0 ? commandButton(app, commands.duplicate) : nothing}
    ${links.length === 1 ? commandButton(app, commands.split) : nothing}
    ${commandButton(app, commands.remove)}</div>`;
  return keyed(
    selection,
    html`${sites.length ? siteSection(app, sites) : nothing}${links.length ? linkSection(app, links) : nothing}${actions}`,
  );
}

import { html, nothing, type TemplateResult } from "lit-html";
import type { App } from "../app";
import { type Command, commands, isAvailable, perform } from "../commands/commands";
import { keyName } from "./keys";

const icons = {
  menu: "M4 7h16M4 12h16M4 17h16",
  add: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16M12 8.5v7M8.5 12h7",
  box: "M4 8V4h4M11 4h2M16 4h4v4M20 11v2M20 16v4h-4M13 20h-2M8 20H4v-4M4 13v-2",
  suggest: "M5 18 9 5l10 4-3 10zM9 5l7 14M5 18l14-9",
  undo: "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  redo: "m15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M12 11v2",
  find: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.5 15.5 20 20",
  tables: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14",
};

function icon(name: keyof typeof icons): TemplateResult {
  return html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${icons[name]} /></svg>`;
}

export function commandButton(app: App, command: Command, label = command.label, style = ""): TemplateResult {
  return html`<button class=${style} ?disabled=${!isAvailable(app, command)} @click=${() => perform(app, command)}>${label}</button>`;
}

function tool(
  app: App,
  command: Command,
  name: keyof typeof icons,
  { wide = false, pressed = undefined as boolean | undefined } = {},
): TemplateResult {
  const title = command.keys ? `${command.label} (${keyName(command.keys[0] as string)})` : command.label;
  return html`<button class="icon ${wide ? "wide-only" : ""}" aria-label=${command.label} title=${title} aria-pressed=${pressed ?? nothing}
    ?disabled=${!isAvailable(app, command)} @click=${() => perform(app, command)}>${icon(name)}</button>`;
}

function mainMenu(app: App): TemplateResult {
  const c = commands;
  const groups = [
    [c.create, c.library, c.open, c.typeLinks, c.download],
    [c.addSite, c.suggest, c.suggestAll, c.protectAll],
    [c.tables, c.find, c.keys],
  ];
  const item = (command: Command): TemplateResult =>
    html`<button popovertarget="menu" popovertargetaction="hide" ?disabled=${!isAvailable(app, command)}
      @click=${() => perform(app, command)}>${command.label}<kbd aria-hidden="true">${keyName(command.keys?.[0] ?? "")}</kbd></button>`;
  return html`<button class="icon" popovertarget="menu" aria-label="Menu" title="Menu">${icon("menu")}</button>
    <div id="menu" class="card" popover>${groups.map((group) => html`<div>${group.map(item)}</div>`)}</div>`;
}

export function toolbar(app: App): TemplateResult {
  const c = commands;
  return html`${mainMenu(app)}
    <span class="divider wide-only"></span>
    ${tool(app, c.addSite, "add", { wide: true })}
    ${tool(app, c.boxSelect, "box", { pressed: app.pointer.selects })}
    ${tool(app, c.suggest, "suggest", { wide: true })}
    <span class="divider wide-only"></span>
    ${tool(app, c.undo, "undo")}${tool(app, c.redo, "redo")}
    <span class="divider wide-only"></span>
    ${tool(app, c.fit, "fit")}${tool(app, c.find, "find", { wide: true })}
    ${tool(app, c.tables, "tables", { wide: true, pressed: app.tables.isOpen })}
    ${commandButton(app, c.share, "Share", "primary")}`;
}

import { html, nothing, type TemplateResult } from "lit-html";
import { type Command, commandButton } from "../commands/command";
import { keyName } from "../commands/keys";
import { isTouch } from "../ui/touch";

const icons = {
  menu: "M4 7h16M4 12h16M4 17h16",
  add: "M12 4a8 8 0 1 0 0 16 8 8 0 0 0 0-16M12 8.5v7M8.5 12h7",
  box: "M4 8V4h4M11 4h2M16 4h4v4M20 11v2M20 16v4h-4M13 20h-2M8 20H4v-4M4 13v-2",
  suggest: "M5 18 9 5l10 4-3 10zM9 5l7 14M5 18l14-9",
  undo: "M9 5 4 10l5 5M4 10h10a5 5 0 0 1 0 10h-3",
  redo: "m15 5 5 5-5 5M20 10H10a5 5 0 0 0 0 10h3",
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5M12 11v2",
  zoomIn: "M12 5v14M5 12h14",
  zoomOut: "M5 12h14",
  find: "M10.5 4a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M15.5 15.5 20 20",
  tables: "M4 5h16v14H4zM4 10h16M4 14.5h16M10 5v14",
};

function icon(name: keyof typeof icons): TemplateResult {
  return html`<svg viewBox="0 0 24 24" aria-hidden="true"><path d=${icons[name]} /></svg>`;
}

const menuGroups = [
  ["create", "library", "open", "typeLinks", "update", "download"],
  ["addSite", "suggest", "suggestAll", "protectAll"],
  ["tables", "find", "keys"],
] as const;

type InMenu = (typeof menuGroups)[number][number];
type InBarOnly = "boxSelect" | "undo" | "redo" | "fit" | "share";

function tool(command: Command, name: keyof typeof icons, style = ""): TemplateResult {
  const shortcut = command.keys?.[0];
  const title = shortcut && !isTouch() ? `${command.label} (${keyName(shortcut)})` : command.label;
  return html`<button class="icon ${style}" aria-label=${command.label} title=${title} aria-pressed=${command.isOn?.() ?? nothing}
    ?disabled=${!command.isAvailable()} @click=${command.perform}>${icon(name)}</button>`;
}

function menuItem(command: Command): TemplateResult {
  return html`<button popovertarget="menu" popovertargetaction="hide" ?disabled=${!command.isAvailable()}
    @click=${command.perform}>${command.label}<kbd aria-hidden="true">${keyName(command.keys?.[0] ?? "")}</kbd></button>`;
}

/** offline.css shows the one that is true. */
const offlineNotes = html`<p class="note" data-stored="everything">Ready to work offline</p>
  <p class="note" data-stored="editor">Works offline, except for imports and downloads</p>`;

function mainMenu(commands: Record<InMenu, Command>): TemplateResult {
  const group = (names: readonly InMenu[]): TemplateResult =>
    html`<div>${names.map((name) => menuItem(commands[name]))}</div>`;
  return html`<button class="icon" popovertarget="menu" aria-label="Menu" title="Menu">${icon("menu")}</button>
    <div id="menu" class="card" popover>${menuGroups.map(group)}${offlineNotes}</div>`;
}

/** All that an embedded page has of a toolbar. */
export function viewTools(commands: Record<"zoomIn" | "zoomOut" | "fit", Command>): TemplateResult {
  return html`${tool(commands.zoomIn, "zoomIn")}${tool(commands.zoomOut, "zoomOut")}${tool(commands.fit, "fit")}`;
}

export function toolbar(commands: Record<InMenu | InBarOnly, Command>): TemplateResult {
  return html`${mainMenu(commands)}
    <span class="divider wide-only"></span>
    ${tool(commands.addSite, "add", "wide-only")}
    ${tool(commands.boxSelect, "box")}
    ${tool(commands.suggest, "suggest", "wide-only")}
    <span class="divider wide-only"></span>
    ${tool(commands.undo, "undo")}${tool(commands.redo, "redo")}
    <span class="divider wide-only"></span>
    ${tool(commands.fit, "fit")}${tool(commands.find, "find", "wide-only")}
    ${tool(commands.tables, "tables", "wide-only")}
    ${commandButton(commands.share, "Share", "primary")}`;
}

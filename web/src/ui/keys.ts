import { html } from "lit-html";
import type { App } from "../app";
import { commands } from "../commands/commands";

const gestures = [
  ["Add a site", "Double-click"],
  ["Link, or add a linked site", "Drag from a site"],
  ["Move a site", "Click it, then drag"],
  ["Name a site, or price a link", "Double-click it"],
  ["Select several", "Shift + click or drag"],
  ["Pan and zoom", "Drag, scroll or pinch"],
  ["Go to the next site", "Arrows"],
  ["Select that site too", "Shift + arrows"],
  ["Move the selected sites", "Ctrl+arrows"],
  ["Copy, cut and paste", "Ctrl+C, X, V"],
] as const;

export function keyName(shortcut: string): string {
  const name = shortcut.replace(/\b[a-z]$/, (letter) => letter.toUpperCase());
  return /Mac|iPad|iPhone/.test(navigator.userAgent) ? name.replace("Ctrl+", "⌘") : name;
}

export function showKeys(app: App): void {
  const rows = [
    ...gestures,
    ...Object.values(commands).flatMap(({ label, keys }) => (keys ? [[label, keys[0] ?? ""] as const] : [])),
  ];
  app.dialogs.show({
    title: "Keys and gestures",
    isWide: true,
    body: () =>
      html`<dl class="keys">${rows.map(([what, how]) => html`<div><dt>${what}</dt><dd><kbd>${keyName(how)}</kbd></dd></div>`)}</dl>`,
  });
}

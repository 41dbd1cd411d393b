import { html } from "lit-html";
import type { Dialogs } from "../ui/dialogs";
import type { Toasts } from "../ui/toasts";
import { type Command, commandsOf } from "./command";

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

function showKeys(commands: Command[], dialogs: Dialogs): void {
  const rows = [
    ...gestures,
    ...commands.flatMap(({ label, keys }) => (keys ? [[label, keys[0] ?? ""] as const] : [])),
  ];
  dialogs.show({
    title: "Keys and gestures",
    isWide: true,
    body: () =>
      html`<dl class="keys">${rows.map(([what, how]) => html`<div><dt>${what}</dt><dd><kbd>${keyName(how)}</kbd></dd></div>`)}</dl>`,
  });
}

/** Adds the command that lists every key, its own too. */
export function withKeySheet<Name extends string>(
  others: Record<Name, Command>,
  dialogs: Dialogs,
  toasts: Toasts,
): Record<Name | "keys", Command> {
  const run = (): void => showKeys(Object.values(all), dialogs);
  const all = {
    ...others,
    ...commandsOf(toasts, { keys: { label: "Keys and gestures", keys: ["?"], run } }),
  };
  return all;
}

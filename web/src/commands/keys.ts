import { html, type TemplateResult } from "lit-html";
import type { Dialogs } from "../ui/dialogs";
import type { Toasts } from "../ui/toasts";
import { isTouch, mouseOrTouch } from "../ui/touch";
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

const touches = [
  ["Add a site", "Double-tap"],
  ["Link, or add a linked site", "Drag from a site"],
  ["Move a site", "Tap it, then drag"],
  ["Name a site, or price a link", "Double-tap it"],
  ["Select several", "The toolbar’s box"],
  ["Pan and zoom", "Drag or pinch"],
] as const;

export function keyName(shortcut: string): string {
  const name = shortcut.replace(/\b[a-z]$/, (letter) => letter.toUpperCase());
  return /Mac|iPad|iPhone/.test(navigator.userAgent) ? name.replace("Ctrl+", "⌘") : name;
}

function list(rows: readonly (readonly [string, string])[]): TemplateResult {
  return html`<dl class="keys">${rows.map(([what, how]) => html`<div><dt>${what}</dt><dd><kbd>${keyName(how)}</kbd></dd></div>`)}</dl>`;
}

function showKeys(title: string, commands: Command[], dialogs: Dialogs): void {
  const all = list([
    ...gestures,
    ...commands.flatMap(({ label, keys }) => (keys ? [[label, keys[0] ?? ""] as const] : [])),
  ]);
  // A tablet may have a keyboard too.
  const forFingers = html`${list(touches)}<details><summary>With a keyboard and a mouse</summary>${all}</details>`;
  dialogs.show({ title, isWide: true, body: () => (isTouch() ? forFingers : all) });
}

/** Adds the command that lists every key, its own too. */
export function withKeySheet<Name extends string>(
  others: Record<Name, Command>,
  dialogs: Dialogs,
  toasts: Toasts,
): Record<Name | "keys", Command> {
  const label = mouseOrTouch("Keys and gestures", "Gestures");
  const run = (): void => showKeys(label, Object.values(all), dialogs);
  const all = {
    ...others,
    ...commandsOf(toasts, { keys: { label, keys: ["?"], run } }),
  };
  return all;
}

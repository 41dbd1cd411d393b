import type { Navigation } from "../drawing/navigate";
import type { Editor } from "../model/editor";
import type { Point } from "../model/scenario";
import { isTyping } from "../ui/page";
import type { Command } from "./command";
import { Typing } from "./typing";

const arrows: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

const pressesButtons = ["Enter", "Space"];

/**
 * A shortcut is the character that was typed, wherever the layout puts it. The key's
 * place counts only where that cannot work: in other alphabets, and on a digit row that needs Shift.
 */
function shortcutOf(event: KeyboardEvent): string {
  if (event.key === " ") return "Space";
  const place = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1]?.toLowerCase();
  let name = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const isDigitRow = /^Digit[012]$/.test(event.code) && !event.shiftKey && name !== "+";
  if (place && (isDigitRow || (name.length === 1 && name > "~"))) name = place;
  const hasControl = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  return hasControl ? `Ctrl+${event.shiftKey ? "Shift+" : ""}${name}` : name;
}

export function listenToKeys(
  commands: readonly Command[],
  editor: Editor,
  navigation: Navigation,
  canvas: HTMLElement,
): void {
  const typing = new Typing();
  const commandFor = (shortcut: string): Command | undefined =>
    commands.find((each) => each.keys?.includes(shortcut));

  const pressInField = (event: KeyboardEvent): void => {
    const shortcut = shortcutOf(event);
    const isUndo = shortcut === "Ctrl+z" && !typing.canUndo;
    const isRedo = ["Ctrl+Shift+z", "Ctrl+y"].includes(shortcut) && !typing.canRedo;
    if (!(isUndo || isRedo) || document.querySelector("dialog[open]")) return;
    event.preventDefault(); // the browser would bring back text that was entered long ago
    typing.end();
    commandFor(shortcut)?.performInPlace();
  };

  const press = (event: KeyboardEvent): void => {
    const onCanvas = event.target === canvas || event.target === document.body;
    const direction = arrows[event.key];
    if (direction && onCanvas) {
      event.preventDefault();
      if (!event.ctrlKey && !event.metaKey) navigation.step(direction, event.shiftKey);
      else if (editor.canDraw && !editor.inGesture) navigation.nudge(direction);
      return;
    }
    const shortcut = shortcutOf(event);
    const command = commandFor(shortcut);
    if (!command?.isAvailable() || (pressesButtons.includes(shortcut) && !onCanvas)) return;
    if (shortcut !== "Escape") event.preventDefault();
    if (editor.inGesture && shortcut !== "Escape") return;
    if (command.leadsToCanvas) command.perform();
    else command.performInPlace();
  };

  addEventListener("keydown", (event) => {
    if (event.defaultPrevented || (event.altKey && !event.ctrlKey)) return;
    if (isTyping(event)) pressInField(event);
    else press(event);
  });

  // However a scenario was opened, work on it begins on the canvas. The first leaves the focus to the browser.
  let hasOpened = editor.isOpen;
  editor.onChange((cause) => {
    if (cause === "open" && hasOpened) canvas.focus({ preventScroll: true });
    hasOpened = true;
  });
}

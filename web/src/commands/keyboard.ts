import type { Navigation } from "../drawing/navigate";
import type { Editor } from "../model/editor";
import type { Point } from "../model/scenario";
import { isTyping } from "../ui/page";
import type { Command } from "./command";

const arrows: Record<string, Point> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/**
 * A shortcut is the character that was typed, wherever the layout puts it. The key's
 * place counts only where that cannot work: in other alphabets, and on a digit row that needs Shift.
 */
function shortcutOf(event: KeyboardEvent): string {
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
  addEventListener("keydown", (event) => {
    if (isTyping(event) || event.defaultPrevented || (event.altKey && !event.ctrlKey)) return;
    const onCanvas = event.target === canvas || event.target === document.body;
    const direction = arrows[event.key];
    if (direction && onCanvas) {
      event.preventDefault();
      if (!event.ctrlKey && !event.metaKey) navigation.step(direction, event.shiftKey);
      else if (editor.canDraw) navigation.nudge(direction);
      return;
    }
    const shortcut = shortcutOf(event);
    const command = commands.find((each) => each.keys?.includes(shortcut));
    if (!command?.isAvailable() || (shortcut === "Enter" && !onCanvas)) return;
    if (shortcut !== "Escape") event.preventDefault();
    if (!editor.inGesture || shortcut === "Escape") command.perform();
  });
}

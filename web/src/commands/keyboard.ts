import type { App } from "../app";
import type { Point } from "../model/scenario";
import { commands, isAvailable, perform } from "./commands";
import { nudge, step } from "./navigate";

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
function nameOf(event: KeyboardEvent): string {
  const place = /^(?:Key|Digit)(.)$/.exec(event.code)?.[1]?.toLowerCase();
  let name = event.key.length === 1 ? event.key.toLowerCase() : event.key;
  const isDigitRow = /^Digit[012]$/.test(event.code) && !event.shiftKey && name !== "+";
  if (place && (isDigitRow || (name.length === 1 && name > "~"))) name = place;
  const command = (event.ctrlKey || event.metaKey) && !event.getModifierState("AltGraph");
  return command ? `Ctrl+${event.shiftKey ? "Shift+" : ""}${name}` : name;
}

export function isTyping(target: EventTarget | null): boolean {
  return (
    target instanceof Element &&
    target.matches("textarea, select, input:not([type=checkbox], [type=radio]), dialog *")
  );
}

export function listenToKeys(app: App): void {
  addEventListener("keydown", (event) => {
    if (isTyping(event.target) || event.defaultPrevented || (event.altKey && !event.ctrlKey)) return;
    const onCanvas = event.target === app.stage.surface || event.target === document.body;
    const direction = arrows[event.key];
    if (direction && onCanvas) {
      event.preventDefault();
      if (!event.ctrlKey && !event.metaKey) step(app, direction, event.shiftKey);
      else if (app.canDraw()) nudge(app, direction);
      return;
    }
    const name = nameOf(event);
    const command = Object.values(commands).find((each) => each.keys?.includes(name));
    if (!command || !isAvailable(app, command) || (name === "Enter" && !onCanvas)) return;
    if (name !== "Escape") event.preventDefault();
    if (!app.editor.inGesture || name === "Escape") perform(app, command);
  });
}

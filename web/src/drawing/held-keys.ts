import { isTyping } from "../ui/page";

/** The browser's own keys cannot be pressed again on the user's behalf. */
function isForBrowser({ key, ctrlKey, metaKey, altKey }: KeyboardEvent): boolean {
  return /^(Tab|F\d+)$/.test(key) || (ctrlKey || metaKey ? !/^([adyz]|Arrow\w+)$/i.test(key) : altKey);
}

/** An earlier key may have opened a field, in which this one is text. */
function pressAgain(event: KeyboardEvent): void {
  const target = document.activeElement ?? document.body;
  const isUnused = target.dispatchEvent(new KeyboardEvent("keydown", event));
  const isText = event.key.length === 1 && !event.ctrlKey && !event.metaKey;
  if (!isUnused || !isText || !(target instanceof HTMLInputElement)) return;
  target.setRangeText(event.key, target.selectionStart ?? 0, target.selectionEnd ?? 0, "end");
  target.dispatchEvent(new InputEvent("input", { bubbles: true }));
}

/** Keys that are pressed while the worker makes an edit are meant for its result, so they wait. A failure drops them. */
export async function holdingKeys(edit: () => Promise<void>): Promise<void> {
  const held: KeyboardEvent[] = [];
  const hold = (event: KeyboardEvent): void => {
    if (isTyping(event) || isForBrowser(event)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
    held.push(event);
  };
  addEventListener("keydown", hold, true);
  try {
    await edit();
  } finally {
    removeEventListener("keydown", hold, true);
  }
  for (const event of held) pressAgain(event);
}

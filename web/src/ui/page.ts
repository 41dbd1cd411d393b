/** The page is a frame in another site's page: read-only, with no toolbar and no tabs. */
export const isEmbedded = "embed" in document.body.dataset;

export function element(id: string): HTMLElement {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}.`);
  return found;
}

export function isInField({ target }: Event): boolean {
  return target instanceof Element && target.matches("textarea, input:not([type=checkbox], [type=radio])");
}

/** The event is meant for a field or a dialog, and not for the canvas. */
export function isTyping(event: Event): boolean {
  // The focus falls out of a dialog when the button that had it goes.
  if (document.querySelector("dialog[open]")) return true;
  const { target } = event;
  // A dialog that has just closed can keep the focus until the next frame.
  if (!(target instanceof Element) || target.closest("dialog")) return false;
  return isInField(event) || target.matches("select");
}

/** Moves the keyboard to an element once the page has been drawn again. */
export function focusSoon(selector: string): void {
  queueMicrotask(() => document.querySelector<HTMLElement>(selector)?.focus());
}

/** Enters the text of the field that has the focus, as leaving it would. */
export function enterPendingText(): void {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement)) return;
  field.blur();
  field.focus({ preventScroll: true });
}

/** A dialog holds text that cannot be taken in at once. */
export function hasTextInDialog(): boolean {
  const field = document.querySelector<HTMLInputElement>("dialog[open] :is(textarea, [data-entered-later])");
  return !!field?.value.trim();
}

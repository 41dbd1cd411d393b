/** d3-zoom cancels every touch event, and Chromium logs an error for each that cannot be. */
export function spareUncancelableTouches(host: HTMLElement): void {
  const spare = (event: Event): void => {
    if (!event.cancelable) event.preventDefault = () => {};
  };
  for (const type of ["touchmove", "touchend"])
    host.addEventListener(type, spare, { capture: true, passive: true });
}

/** In milliseconds, for a finger too. */
export const doubleClickTime = 450;

const coarse = matchMedia("(pointer: coarse)");

/** The device is worked by finger. Such a one may have no keys, and cannot point without pressing. */
export function isTouch(): boolean {
  return coarse.matches;
}

/** The words that suit the device. */
export function mouseOrTouch(forMouse: string, forFinger: string): string {
  return isTouch() ? forFinger : forMouse;
}

import type { Box } from "../canvas/box";
import { element } from "../ui/page";

/** The part of the window that no panel covers. The style sheets place an element there. */
export function freeArea(): Box {
  const { left, top, right, bottom } = element("room").getBoundingClientRect();
  return { left, top, right, bottom };
}

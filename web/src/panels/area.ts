import type { Box } from "../canvas/box";
import { element, isEmbedded } from "../ui/page";

const toolbarHeight = 60;
const footnotesHeight = 64;

function boxOf(selector: string): DOMRect | undefined {
  return document.querySelector(selector)?.getBoundingClientRect();
}

/** The part of the window that no panel covers. */
export function freeArea(): Box {
  const panel = element("panel").getBoundingClientRect();
  const tablesTop = boxOf(".tables")?.top ?? innerHeight;
  const isPanelBeside = panel.left > innerWidth / 3;
  if (isPanelBeside) {
    const top = isEmbedded ? 0 : toolbarHeight;
    return { left: 0, top, right: panel.left, bottom: Math.min(tablesTop, innerHeight - footnotesHeight) };
  }
  const top = boxOf(".footnotes")?.bottom ?? 0;
  return { left: 0, top, right: innerWidth, bottom: Math.min(tablesTop, panel.top) };
}

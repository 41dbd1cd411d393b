import { html, type TemplateResult } from "lit-html";

type ListEvent = PointerEvent & { currentTarget: HTMLElement };

/**
 * A list below text that changes when a row is pressed. From a press until the pointer leaves the list, the text
 * keeps its height, so no row moves under the pointer.
 */
export function heldList(text: unknown, list: unknown, onHold?: (isHeld: boolean) => void): TemplateResult {
  const hold = ({ type, currentTarget }: ListEvent): void => {
    const above = currentTarget.previousElementSibling as HTMLElement;
    const isHeld = type === "pointerdown";
    if (isHeld === above.classList.contains("held")) return;
    above.style.height = isHeld ? `${above.getBoundingClientRect().height}px` : "";
    above.classList.toggle("held", isHeld);
    onHold?.(isHeld);
  };
  return html`<div class="stack">${text}</div><div class="stack" @pointerdown=${hold} @pointerleave=${hold}>${list}</div>`;
}

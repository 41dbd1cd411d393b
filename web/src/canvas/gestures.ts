// Which events pan and zoom the view.
import { isEmbedded } from "../ui/page";

/** As a power of two. A pinch on a touchpad comes in small steps, but Ctrl with a notch of a wheel in a large one. */
const largestWheelStep = 0.5;
/** For a wheel that counts in pixels, in lines and in pages. */
const wheelUnits = [0.002, 0.05, 1];

export function wheelStep({ deltaY, deltaMode, ctrlKey }: WheelEvent): number {
  const step = -deltaY * (wheelUnits[deltaMode] ?? 1);
  return ctrlKey ? Math.max(-largestWheelStep, Math.min(10 * step, largestWheelStep)) : step;
}

/** In another site's page, the plain wheel and a single finger scroll that page. */
export function scrollsPage(event: Event): boolean {
  if (!isEmbedded) return false;
  if (event instanceof WheelEvent) return !event.ctrlKey && !event.metaKey;
  return event.type === "touchstart" && (event as TouchEvent).touches.length < 2;
}

/** Says for a moment how to move the view, when a gesture has scrolled the page instead. */
export function explainScrolling(surface: HTMLElement): void {
  const hint = Object.assign(document.createElement("p"), { className: "passing-hint", hidden: true });
  let timer: number | undefined;
  const show = (text?: string): void => {
    clearTimeout(timer);
    hint.hidden = !text;
    hint.textContent = text ?? "";
    if (text) timer = setTimeout(show, 1500);
  };
  const key = /Mac/.test(navigator.userAgent) ? "⌘" : "Ctrl";
  const wheel = (event: WheelEvent): void =>
    show(scrollsPage(event) ? `Hold ${key} and scroll to zoom` : undefined);
  surface.addEventListener("wheel", wheel, { capture: true, passive: true });
  surface.addEventListener("pointercancel", () => show("Use two fingers to move the map"));
  surface.addEventListener("pointerdown", () => show());
  surface.after(hint);
}

/** Heights are in pixels, and the speed in pixels a millisecond, upwards. */
interface Dragged {
  isOn(): boolean;
  move(height: number): void;
  end(height: number, speed: number): void;
}

interface Drag {
  start: PointerEvent;
  startHeight: number;
  /** The latest moves. There are none while the press may still be a tap. */
  moves: PointerEvent[];
}

/** In pixels. */
const wobble = 8;
/** In milliseconds. The speed is that of the last moves, so a finger that has come to rest has none. */
const lately = 100;

/** A finger drags wherever the style sheets keep the browser from scrolling. A mouse may want to select text. */
function isGrip({ target, pointerType }: PointerEvent): boolean {
  return pointerType !== "mouse" || (target as Element).id === "handle";
}

function speedAt(now: number, moves: PointerEvent[]): number {
  const recent = moves.filter(({ timeStamp }) => now - timeStamp < lately);
  const [first, last] = [recent[0], recent.at(-1)];
  return first && last && now > first.timeStamp
    ? (first.clientY - last.clientY) / (now - first.timeStamp)
    : 0;
}

function scrollsItself(target: Element, sheet: Element): boolean {
  for (let part: Element | null = target; part && part !== sheet; part = part.parentElement) {
    const { touchAction, overflowY } = getComputedStyle(part);
    if (touchAction === "none") return false;
    if (overflowY === "auto") return true;
  }
  return true;
}

/** Follows a pointer that drags a sheet up or down. */
export function listenToDrags(sheet: HTMLElement, dragged: Dragged): void {
  let drag: Drag | undefined;
  const heightAt = ({ start, startHeight }: Drag, { clientY }: PointerEvent): number =>
    startHeight + start.clientY - clientY;

  sheet.addEventListener("pointerdown", (event) => {
    if (!event.isPrimary || event.button !== 0 || !dragged.isOn() || !isGrip(event)) return;
    if (scrollsItself(event.target as Element, sheet)) return;
    drag = { start: event, startHeight: Number.parseFloat(getComputedStyle(sheet).height), moves: [] };
  });
  addEventListener("pointermove", (event) => {
    if (drag?.start.pointerId !== event.pointerId) return;
    if (drag.moves.length === 0) {
      const down = Math.abs(event.clientY - drag.start.clientY);
      if (down < Math.max(wobble, Math.abs(event.clientX - drag.start.clientX))) return;
      sheet.setPointerCapture(event.pointerId); // so that the drag ends in no click on a button
    }
    drag.moves = [...drag.moves.slice(-20), event];
    dragged.move(heightAt(drag, event));
  });
  const end = (event: PointerEvent): void => {
    if (drag?.start.pointerId !== event.pointerId) return;
    const last = drag.moves.at(-1);
    if (last) dragged.end(heightAt(drag, last), speedAt(event.timeStamp, drag.moves));
    drag = undefined;
  };
  addEventListener("pointerup", end);
  addEventListener("pointercancel", end);
}

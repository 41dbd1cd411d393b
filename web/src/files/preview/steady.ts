/** Which parts scroll depends on the width of the screen. */
function scrollerAround(element: Element): HTMLElement | null | undefined {
  const nearest = element.parentElement?.closest<HTMLElement>(".scrolls");
  return nearest && getComputedStyle(nearest).overflowY !== "auto" ? scrollerAround(nearest) : nearest;
}

/** Scrolls by a distance, and makes room at either end if there is too little to scroll. */
function shift(scroller: HTMLElement, distance: number): void {
  const room = (side: string): number => Number.parseFloat(scroller.style.getPropertyValue(side)) || 0;
  const givenBack = Math.max(0, Math.min(distance, room("--above")));
  const wanted = scroller.scrollTop + distance - givenBack;
  scroller.style.setProperty("--above", `${room("--above") - givenBack + Math.max(0, -wanted)}px`);
  // The first room below may only fill the scroller.
  for (const extra of [0, scroller.clientHeight]) {
    scroller.scrollTop = wanted;
    const lacking = wanted - scroller.scrollTop;
    if (lacking >= 1) scroller.style.setProperty("--below", `${room("--below") + lacking + extra}px`);
  }
  scroller.scrollTop = wanted;
}

/** Keeps the control in use at its place on the screen, while what is around it grows or shrinks. */
export class Steady {
  private control?: Element;

  /** It must hear of a control before that control's own listener repaints. */
  readonly capture = true;

  /** Listens for the events by which a control is used. */
  handleEvent({ target }: Event): void {
    this.control = (target as Element).closest("button, select, input, textarea") ?? undefined;
  }

  release(): void {
    this.control = undefined;
  }

  /** The page is rendered in the microtask that `repaint` queues. */
  around(repaint: () => void): void {
    const { control } = this;
    const before = control?.getBoundingClientRect().top;
    repaint();
    if (!control || before === undefined) return;
    queueMicrotask(() => {
      const scroller = control.isConnected && scrollerAround(control);
      const moved = control.getBoundingClientRect().top - before;
      if (scroller && Math.abs(moved) >= 1) shift(scroller, moved);
    });
  }
}

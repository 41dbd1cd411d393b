import type { Editor } from "../model/editor";
import { type Selection, sizeOf } from "../model/selection";
import { element } from "../ui/page";
import { doubleClickTime } from "../ui/touch";
import { listenToDrags } from "./sheet-drag";

/** From the lowest up. Each is a length in sheet.css. */
const stops = ["low", "peek", "half", "full"] as const;
type Stop = (typeof stops)[number];

const stopNames = { low: "lowest", peek: "low", half: "half open", full: "fully open" };
/** In milliseconds. A sheet that is let go stops where it would be after so long. */
const coastsFor = 150;

function heightOf(stop: Stop): number {
  return Number.parseFloat(getComputedStyle(document.body).getPropertyValue(`--${stop}`));
}

/** How much of the page's foot the on-screen keyboard covers. */
function keyboardHeight({ height, offsetTop, scale }: VisualViewport): number {
  return scale > 1.01 ? 0 : Math.max(0, Math.round(document.body.clientHeight - height - offsetTop));
}

/** On a narrow screen the panel is a sheet below the map, with a handle that sets its height. */
export class Sheet {
  private stop: Stop = "peek";
  private readonly handle = Object.assign(document.createElement("button"), { id: "handle" });
  private rising?: number;
  private selection?: Selection;

  constructor(
    private readonly editor: Editor,
    private readonly repaint: () => void,
  ) {
    const panel = element("panel");
    panel.prepend(this.handle);
    this.handle.onclick = () => this.moveTo(this.next(1) ?? "low");
    this.handle.onkeydown = (event) => this.press(event);
    listenToDrags(panel, {
      isOn: () => this.isShown,
      move: (height) => this.holdAt(height),
      end: (height, speed) => this.moveTo(this.nearest(height + coastsFor * speed)),
    });
    panel.addEventListener("focusin", ({ target }) => {
      if (target !== this.handle && (target as Element).matches(":focus-visible")) this.raiseTo("peek");
    });
    for (const type of ["resize", "scroll"])
      visualViewport?.addEventListener(type, () => this.clearKeyboard());
    editor.onChange((cause) => {
      if (cause === "open" && !this.isDown) this.lower();
    });
    this.moveTo(this.stop);
  }

  /** It shows little more than the answer. */
  get isDown(): boolean {
    return this.isShown && stops.indexOf(this.stop) < stops.indexOf("half");
  }

  get isShown(): boolean {
    return this.handle.offsetParent !== null;
  }

  raiseTo(stop: Stop): void {
    if (this.isShown && stops.indexOf(this.stop) < stops.indexOf(stop)) this.moveTo(stop);
  }

  lower(): void {
    if (this.isShown) this.moveTo("peek");
  }

  /** At its lowest the sheet hides the controls of what is picked, and at its highest the map. */
  followSelection(): void {
    const { selection, isFresh, canDraw } = this.editor;
    if (selection === this.selection) return;
    this.selection = selection;
    clearTimeout(this.rising);
    if (sizeOf(selection) === 0) return;
    if (this.stop === "full" && document.activeElement === element("canvas")) this.moveTo("half");
    if (this.stop !== "low" || isFresh || !canDraw) return;
    // A second tap may follow, and must find the map as it was.
    this.rising = setTimeout(() => {
      if (!document.activeElement?.matches("input.inline")) this.raiseTo("peek");
    }, doubleClickTime);
  }

  private moveTo(stop: Stop): void {
    const { body } = document;
    this.stop = stop;
    body.dataset.sheet = stop;
    body.classList.remove("dragging");
    body.style.removeProperty("--sheet");
    this.handle.ariaLabel = `Resize the panel, now ${stopNames[stop]}`;
    this.repaint();
  }

  private holdAt(height: number): void {
    const { body } = document;
    body.classList.add("dragging");
    body.style.setProperty("--sheet", `clamp(var(--low), ${height}px, var(--full))`);
    this.repaint();
  }

  private nearest(height: number): Stop {
    const offBy = (stop: Stop): number => Math.abs(heightOf(stop) - height);
    return stops.reduce((best, stop) => (offBy(stop) <= offBy(best) ? stop : best));
  }

  /** On a small screen two stops may be at one height. */
  private next(direction: 1 | -1): Stop | undefined {
    const height = heightOf(this.stop);
    const inOrder = direction > 0 ? stops : stops.toReversed();
    return inOrder.find((stop) => direction * (heightOf(stop) - height) > 0);
  }

  private press(event: KeyboardEvent): void {
    const byKey: Record<string, Stop> = {
      ArrowUp: this.next(1) ?? this.stop,
      ArrowDown: this.next(-1) ?? this.stop,
      Home: "low",
      End: "full",
    };
    const stop = byKey[event.key];
    if (!stop) return;
    event.preventDefault();
    event.stopPropagation();
    this.moveTo(stop);
  }

  /** Keeps the field that is typed in above the keyboard. */
  private clearKeyboard(): void {
    const { body, activeElement } = document;
    const isTypedIn = this.isShown && element("panel").contains(activeElement);
    const height = isTypedIn && visualViewport ? keyboardHeight(visualViewport) : 0;
    body.style.setProperty("--keyboard", `${height}px`);
    body.classList.toggle("typing", height > 0);
    if (height > 0) {
      this.raiseTo("half");
      activeElement?.scrollIntoView({ block: "nearest" });
    }
    this.repaint();
  }
}

import type { App } from "../app";
import { setCost, setName } from "../commands/draw";
import { linkName, nameOf, type Point } from "../model/scenario";
import { linksIn, sitesIn, sizeOf } from "../model/selection";
import { readAmount } from "../ui/fields";
import { course, middleOf, sceneOf, toScreen } from "./scene";

/** A field on the canvas, for the name of the selected site or the cost of the selected link. */
export class InlineField {
  constructor(private readonly app: App) {}

  open(): void {
    const { app } = this;
    const { scenario, selection } = app.editor;
    const { spots, lines } = sceneOf(scenario);
    const [[site], [link]] = [sitesIn(scenario, selection), linksIn(scenario, selection)];
    const [spot, line] = [spots.find((s) => s.site === site), lines.find((l) => l.link === link)];
    if (sizeOf(selection) !== 1) return;
    if (spot) {
      this.show(toScreen(app.stage.view, spot), "Name", nameOf(spot.site), "text", (text) =>
        setName(app, spot.site, text),
      );
    } else if (line) {
      const [at, label] = [
        middleOf(course(app.stage.view, line)),
        `Cost of ${linkName(scenario, line.link)}`,
      ];
      const commit = (text: string): void => setCost(app, selection.links, readAmount(text));
      this.show(at, label, String(line.link.cost ?? ""), "decimal", commit);
    }
  }

  private show(
    at: Point,
    label: string,
    value: string,
    inputMode: string,
    commit: (text: string) => void,
  ): void {
    const { surface } = this.app.stage;
    const input = Object.assign(document.createElement("input"), {
      className: "inline",
      value,
      inputMode,
      ariaLabel: label,
    });
    Object.assign(input.style, { left: `${at.x}px`, top: `${at.y}px` });
    input.placeholder = inputMode === "text" ? "Name" : "Cost";
    const save = (): boolean => {
      try {
        if (input.value !== value) commit(input.value);
        value = input.value;
        return true;
      } catch (error) {
        this.app.toasts.fail(error);
        return false;
      }
    };
    input.onkeydown = (event) => {
      if (event.key === "Escape") input.value = value;
      if (event.key === "Escape" || (event.key === "Enter" && !event.isComposing && save())) surface.focus();
      event.stopPropagation();
    };
    // The mouse events that follow a tap would take the focus away again.
    surface.addEventListener("touchend", (event) => event.cancelable && event.preventDefault(), {
      once: true,
      capture: true,
    });
    input.onblur = () => {
      input.onblur = null;
      save();
      input.remove();
    };
    surface.after(input);
    input.focus();
    input.select();
  }
}

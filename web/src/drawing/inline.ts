import { course, middleOf, sceneOf, toScreen } from "../canvas/scene";
import type { Stage } from "../canvas/stage";
import type { Editor } from "../model/editor";
import { linkName, nameOf, type Point } from "../model/scenario";
import { sizeOf } from "../model/selection";
import { enter, type Field } from "../ui/fields";
import type { Toasts } from "../ui/toasts";
import { costField, setName } from "./actions";

/** A field on the canvas, for the name of the selected site or the cost of the selected link. */
export class InlineField {
  constructor(
    private readonly editor: Editor,
    private readonly stage: Stage,
    private readonly toasts: Toasts,
  ) {}

  open(): void {
    const { editor, stage } = this;
    const { scenario, selection } = editor;
    if (sizeOf(selection) !== 1) return;
    const { spots, lines } = sceneOf(scenario);
    const spot = spots.find(({ site }) => selection.sites.has(site.id));
    const line = lines.find(({ key }) => selection.links.has(key));
    if (spot) {
      this.show(toScreen(stage.view, spot), {
        label: "Name",
        placeholder: "Name",
        value: nameOf(spot.site),
        commit: (text) => setName(editor, spot.site, text),
      });
    } else if (line) {
      this.show(middleOf(course(stage.view, line)), {
        ...costField(editor, [line.link]),
        label: `Cost of ${linkName(scenario, line.link)}`,
        placeholder: "Cost",
      });
    }
  }

  private show(at: Point, field: Field): void {
    const { label, placeholder = "", numeric, value } = field;
    const { surface } = this.stage;
    let isTyped = false;
    const input = Object.assign(document.createElement("input"), {
      className: "inline",
      value: String(value ?? ""),
      placeholder,
      inputMode: numeric ? "decimal" : "text",
      ariaLabel: label,
    });
    input.style.setProperty("--x", `${at.x}px`);
    input.style.top = `${at.y}px`;
    const save = (): boolean => {
      try {
        if (isTyped) enter(field, input.value);
        isTyped = false;
        return true;
      } catch (error) {
        this.toasts.fail(error);
        return false;
      }
    };
    input.oninput = () => {
      isTyped = true;
    };
    input.onkeydown = (event) => {
      // Until something is typed, Undo is the scenario's, and may take away what this field is for.
      if (!isTyped && (event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z") {
        surface.focus();
        return;
      }
      event.stopPropagation();
      if (event.key === "Escape") {
        isTyped = false;
        surface.focus();
      } else if (event.key === "Enter" && !event.isComposing) {
        const isSaved = save();
        if (isSaved) surface.focus();
      }
    };
    input.onblur = () => {
      input.onblur = null;
      save();
      input.remove();
    };
    // The mouse events that follow a tap would take the focus away again.
    const keepFocus = (event: TouchEvent): void => {
      if (event.cancelable) event.preventDefault();
    };
    surface.addEventListener("touchend", keepFocus, { once: true, capture: true });
    surface.after(input);
    input.focus();
    input.select();
  }
}

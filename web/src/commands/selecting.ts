import type { InlineField } from "../drawing/inline";
import type { Navigation } from "../drawing/navigate";
import type { Pointer } from "../drawing/pointer";
import type { Editor } from "../model/editor";
import { everything, nothing, sizeOf } from "../model/selection";
import type { Toasts } from "../ui/toasts";
import { commandsOf } from "./command";

/** The commands that stand in for the pointer. */
export function selectingCommands(
  editor: Editor,
  pointer: Pointer,
  navigation: Navigation,
  inline: InlineField,
  tables: { selectAll(): boolean },
  toasts: Toasts,
) {
  return commandsOf(toasts, {
    type: {
      label: "Type the name or the cost",
      keys: ["Enter", "F2"],
      isAvailable: () => sizeOf(editor.selection) === 1,
      run() {
        const { click } = pointer.taker;
        if (click) click(editor.selection);
        else if (editor.canDraw) inline.open();
      },
    },
    keep: {
      label: "Keep this selected, and go on by arrows",
      keys: ["Space"],
      isAvailable: () => editor.selection.sites.size > 0,
      run() {
        const isKept = navigation.keepSelected();
        toasts.say(
          isKept ? "This stays selected. Go to another site with the arrows." : "This site is let go.",
        );
      },
    },
    nextLink: {
      label: "Select the site’s next link",
      keys: ["k"],
      leadsToCanvas: true,
      run: () => navigation.nextLink(),
    },
    selectAll: {
      label: "Select all",
      keys: ["Ctrl+a"],
      run() {
        if (!tables.selectAll()) editor.select(everything(editor.scenario));
      },
    },
    deselect: {
      label: "Select nothing",
      keys: ["Escape"],
      run() {
        if (pointer.press) pointer.end(false);
        else editor.select(nothing);
      },
    },
    boxSelect: {
      label: "Select and move several",
      keys: ["v"],
      isAvailable: () => editor.canDraw,
      isOn: () => pointer.isSelecting,
      run() {
        pointer.isSelecting = !pointer.isSelecting;
      },
    },
  });
}

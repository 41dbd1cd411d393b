import type { Stage } from "../canvas/stage";
import type { Editor } from "../model/editor";
import type { Dialogs } from "../ui/dialogs";
import type { Toasts } from "../ui/toasts";
import { commandsOf } from "./command";
import { showFind } from "./find";

interface Drawer {
  readonly isOpen: boolean;
  toggle(): void;
}

const zoomStep = 1.4;

/** The commands that change only what is in view. */
export function viewingCommands(
  editor: Editor,
  stage: Stage,
  tables: Drawer,
  dialogs: Dialogs,
  toasts: Toasts,
) {
  return commandsOf(toasts, {
    find: { label: "Find a site", keys: ["/"], run: () => showFind(editor, stage, dialogs) },
    fit: { label: "Zoom to fit", keys: ["f"], run: () => stage.fit(editor.scenario) },
    zoomIn: { label: "Zoom in", keys: ["+", "="], isRepeated: true, run: () => stage.zoomBy(zoomStep) },
    zoomOut: { label: "Zoom out", keys: ["-"], isRepeated: true, run: () => stage.zoomBy(1 / zoomStep) },
    tables: {
      label: "Tables",
      keys: ["t"],
      isAvailable: () => editor.canDraw,
      isOn: () => tables.isOpen,
      run: () => tables.toggle(),
    },
  });
}

import { showExport } from "../files/export";
import type { Importer } from "../files/import";
import { showLibrary } from "../library/dialog";
import type { Session } from "../library/session";
import type { Editor } from "../model/editor";
import { blank } from "../model/scenario";
import { showShare } from "../share/dialog";
import type { Dialogs } from "../ui/dialogs";
import { isEmbedded } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import { commandsOf } from "./command";

export type FilingCommands = ReturnType<typeof filingCommands>;

/** The commands that bring a scenario in or take it out. */
export function filingCommands(
  editor: Editor,
  session: Session,
  importer: Importer,
  live: LiveAnswer,
  writer: Client,
  dialogs: Dialogs,
  toasts: Toasts,
) {
  const isAvailable = (): boolean => !isEmbedded;
  return commandsOf(toasts, {
    create: { label: "New scenario", isAvailable, run: () => session.open(blank) },
    library: {
      label: "My scenarios and examples",
      keys: ["o"],
      isAvailable,
      run: () => showLibrary(session, dialogs, toasts),
    },
    open: { label: "Open a file", keys: ["Ctrl+o"], isAvailable, run: () => importer.chooseFiles() },
    typeLinks: { label: "Type or paste a table", isAvailable, run: () => importer.showTyping() },
    update: {
      label: "Update this scenario",
      isAvailable: () => importer.canUpdate,
      run: () => importer.showUpdating(),
    },
    download: {
      label: "Download",
      keys: ["Ctrl+s"],
      isAvailable,
      run: () => showExport(editor, live, writer, dialogs, toasts),
    },
    share: { label: "Share", isAvailable, run: () => showShare(live, dialogs) },
  });
}

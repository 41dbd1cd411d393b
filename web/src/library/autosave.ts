import type { Editor } from "../model/editor";
import type { Scenario } from "../model/scenario";
import { saveScenario } from "../ui/download";
import { messageOf } from "../ui/format";
import { enterPendingText, hasTextInDialog } from "../ui/leaving";
import type { Toasts } from "../ui/toasts";
import type { LiveAnswer } from "../worker/live";
import { markEntry, markedId } from "./history";
import { notesOf } from "./notes";
import { finishLeftBehind, leaveBehind, takeBack } from "./rescue";
import { carryOut, Slot } from "./slot";

/** Writing waits for the answer to be on screen and, as a large scenario takes long, for a pause in the editing. */
const delayFor = ({ links }: Scenario): number => (links.length > 2000 ? 1000 : 60);
const savedApart = "Another tab has changed this scenario, so your version was saved as a separate one.";

/** Keeps the open scenario, its study and its verdict in the browser's storage. */
export class Autosave {
  slot = new Slot();
  /** The design goes into the scenario's text only after an edit. Merely to view it must not outdate another tab. */
  private isEdited = false;
  private writing: Promise<void>;
  private timer?: number;
  private withdrawFailure?: () => void;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly toasts: Toasts,
  ) {
    this.writing = finishLeftBehind(async (write) => {
      const id = await carryOut(write).catch((error) => {
        if (write.entry) throw error; // only edits wait for another try, or visits would use up their room
        return write.id;
      });
      if (id !== write.id) toasts.say(savedApart);
    });
    editor.onChange((cause) => {
      if (cause === "edit") this.list();
      this.takeScenario();
      clearTimeout(this.timer);
      this.timer = undefined;
      this.flushSoon();
    });
    editor.onStudy(() => this.flushSoon());
    live.onSteady(() => {
      this.takeScenario();
      this.flushSoon();
    });
    document.addEventListener("visibilitychange", () => document.hidden && this.leave());
    addEventListener("pagehide", () => this.leave());
    addEventListener("beforeunload", (event) => {
      const isSafe = this.leave();
      if (!isSafe || hasTextInDialog()) event.preventDefault();
    });
  }

  turnTo(slot: Slot): void {
    this.slot = slot;
    this.isEdited = false;
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    this.timer = undefined;
    const { slot, editor, live } = this;
    slot.notes = notesOf(editor.scenario, editor.study, live.verdict);
    this.writing = this.writing.then(() => this.write(slot));
    return this.writing;
  }

  /** From now on a reload must open this scenario, and not the link that it came from. */
  private list(): void {
    const { slot } = this;
    if (this.editor.isReadOnly) return;
    if (!slot.isListed || markedId() !== slot.id) markEntry(slot.id, "/");
    slot.isListed = this.isEdited = true;
    slot.edits++;
  }

  private takeScenario(): void {
    if (this.isEdited) this.slot.unsaved = this.live.current ? this.live.snapshot() : this.editor.scenario;
  }

  /** The timers of a tab in the background can be a minute late, or never fire. */
  private flushSoon(): void {
    const { scenario, inGesture } = this.editor;
    if (document.hidden) queueMicrotask(() => this.flush());
    else this.timer ??= setTimeout(() => this.flush(), Math.max(inGesture ? 300 : 0, delayFor(scenario)));
  }

  /** The page may end at any moment. It returns whether the user's work would outlast that. */
  private leave(): boolean {
    enterPendingText();
    void this.flush();
    const due = this.slot.due();
    const isLeft = due && leaveBehind(due);
    return !this.slot.hasUnsavedWork || (!!isLeft && !this.withdrawFailure);
  }

  private async write(slot: Slot): Promise<void> {
    const { id } = slot;
    try {
      await slot.write();
    } catch (error) {
      if (slot.hasUnsavedWork) this.tellOfFailure(error);
      return;
    }
    if (!slot.unsaved && !slot.due()) takeBack(id);
    if (slot.isListed) {
      this.withdrawFailure?.();
      this.withdrawFailure = undefined;
    }
    if (slot.id === id) return;
    this.toasts.say(savedApart);
    if (slot === this.slot) markEntry(slot.id, "/");
  }

  private tellOfFailure(error: unknown): void {
    const download = {
      label: "Download it",
      run: async () => saveScenario(await this.live.soonSnapshot()),
    };
    const message = `Your work could not be saved in this browser. ${messageOf(error)}`;
    this.withdrawFailure?.();
    this.withdrawFailure = this.toasts.fail(message, download);
  }
}

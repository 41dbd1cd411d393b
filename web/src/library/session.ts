import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { parseJson } from "../model/json";
import { layOut } from "../model/layout";
import { setAsideNotice } from "../model/rules";
import { realSites, type Scenario, type StoredScenario } from "../model/scenario";
import { saveScenario } from "../ui/download";
import { messageOf } from "../ui/format";
import type { Toasts } from "../ui/toasts";
import type { LiveAnswer } from "../worker/live";
import { fromSaved, toSaved } from "../worker/pending";
import { type Entry, entries, load, newId, save } from "./store";

/** Where in the browser's storage a scenario is saved. */
interface Slot {
  id: string;
  revision: number;
  /** What is still to be written. */
  unsaved?: Scenario;
  /** Where it was saved until the user deleted it. */
  deleted?: Slot;
}

interface Opening {
  /** Save it at once, and not only when it is edited. */
  keep?: boolean;
  asExercise?: boolean;
}

/** Writing waits for the answer to be on screen and, as a large scenario takes long, for a pause in the editing. */
const delayFor = ({ links }: Scenario): number => (links.length > 2000 ? 1000 : 60);

export function entryFor(scenario: StoredScenario, id: string, revision: number): Entry {
  return {
    id,
    revision,
    name: scenario.name || "Untitled",
    sites: realSites(scenario).length,
    updated: Date.now(),
  };
}

/** Opens scenarios, and keeps the open one saved in the browser. Nothing that is opened overwrites anything. */
export class Session {
  private slot: Slot = { id: newId(), revision: 0 };
  private writing: Promise<void> = Promise.resolve();
  private timer?: number;
  private isEdited = false;
  private withdrawFailure?: () => void;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly toasts: Toasts,
  ) {
    let before = editor.scenario;
    editor.onChange((cause) => {
      const notice = cause === "edit" && setAsideNotice(before, editor.scenario);
      if (notice) toasts.say(notice);
      before = editor.scenario;
      this.isEdited = cause === "edit" || (cause === "amend" && this.isEdited);
      if (this.isEdited) this.saveSoon(editor.scenario);
    });
    live.onSteady(() => {
      if (this.isEdited && live.current) this.saveSoon(live.snapshot());
    });
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("beforeunload", (event) => {
      if (this.slot.unsaved) event.preventDefault();
      void this.flush();
    });
  }

  get id(): string {
    return this.slot.id;
  }

  open(stored: StoredScenario, opening: Opening = {}): Promise<void> {
    return this.show(fromSaved(stored), { id: newId(), revision: 0 }, opening);
  }

  async openSaved(id: string): Promise<boolean> {
    await this.flush();
    const saved = await load(id);
    if (saved) await this.show(fromSaved(parseJson(saved.text)), { id, revision: saved.entry.revision });
    return saved !== undefined;
  }

  /** Opens what this tab had open before a reload, or else what was edited last. */
  async resume(): Promise<boolean> {
    for (const id of [history.state?.document, (await entries())[0]?.id]) {
      if (!id) continue;
      const isFound = await this.openSaved(id);
      if (isFound) return true;
    }
    return false;
  }

  rename(name: string): void {
    this.editor.edit(changeSettings(this.editor.scenario, { name }));
  }

  /** The open scenario was deleted: it stays on screen, and another edit saves it anew. */
  detach(): void {
    this.slot = { id: newId(), revision: 0, deleted: this.slot };
    this.isEdited = false;
  }

  /** A scenario was restored. If it is still on screen as it was, edits go to it again. */
  reattach(id: string): void {
    const { deleted, revision, unsaved } = this.slot;
    if (deleted?.id === id && revision === 0 && !unsaved) this.slot = deleted;
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    const { slot } = this;
    this.writing = this.writing.then(() => this.write(slot));
    return this.writing;
  }

  private async show(opened: Scenario, slot: Slot, { keep, asExercise }: Opening = {}): Promise<void> {
    const scenario = await layOut(await this.live.readyToDraw(opened));
    await this.flush();
    if (this.slot.unsaved) {
      const mayClose = confirm("The open scenario could not be saved. Close it anyway?");
      if (!mayClose) return;
    }
    if (this.editor.isOpen) this.leaveAddress();
    this.slot = slot;
    this.editor.open(scenario);
    if (asExercise) this.editor.startExercise();
    if (slot.revision > 0) this.remember();
    if (keep) this.saveSoon(scenario);
  }

  private saveSoon(scenario: Scenario): void {
    if (this.editor.isReadOnly) return;
    this.slot.unsaved = scenario;
    clearTimeout(this.timer);
    this.timer = setTimeout(
      () => this.flush(),
      Math.max(this.editor.inGesture ? 300 : 0, delayFor(scenario)),
    );
  }

  private async write(slot: Slot): Promise<void> {
    const scenario = slot.unsaved;
    if (!scenario) return;
    try {
      const text = JSON.stringify(toSaved(scenario));
      const isSaved = await save(entryFor(scenario, slot.id, slot.revision + 1), text);
      if (!isSaved) {
        Object.assign(slot, { id: newId(), revision: 0 });
        await save(entryFor(scenario, slot.id, 1), text);
        this.toasts.say(
          "Another tab has changed this scenario, so your version was saved as a separate one.",
        );
      }
      this.withdrawFailure?.();
      slot.revision++;
      if (slot.revision === 1 && slot === this.slot) this.remember();
      if (slot.unsaved === scenario) slot.unsaved = undefined;
    } catch (error) {
      const download = {
        label: "Download it",
        run: async () => saveScenario(await this.live.soonSnapshot()),
      };
      const message = `Your work could not be saved in this browser. ${messageOf(error)}`;
      this.withdrawFailure?.();
      this.withdrawFailure = this.toasts.fail(message, download);
    }
  }

  /** From now on a reload must open this scenario, and not the link that it came from. */
  private remember(): void {
    history.replaceState({ document: this.id }, "", "/");
  }

  private leaveAddress(): void {
    history.replaceState(null, "", "/");
  }
}

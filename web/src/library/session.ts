import type { App } from "../app";
import { downloadScenario } from "../files/export";
import { parseJson } from "../model/json";
import { layOut } from "../model/layout";
import { type Scenario, type StoredScenario, withKeys } from "../model/scenario";
import { messageOf } from "../ui/format";
import { type Entry, entries, load, newId, save } from "./store";

/** The document that this tab has open. */
interface Document {
  id: string;
  revision: number;
  /** What is still to be written. */
  unsaved?: Scenario;
}

interface Opening {
  /** Save it at once, and not only when it is edited. */
  keep?: boolean;
  /** Runs before anything is shown. */
  onOpen?(): void;
  document?: Document;
}

/** Writing waits for the answer to be on screen and, as a large scenario takes long, for a pause in the editing. */
const delayFor = ({ links }: Scenario): number => (links.length > 2000 ? 1000 : 60);

export function entryFor(scenario: StoredScenario, id: string, revision: number): Entry {
  return {
    id,
    revision,
    name: scenario.name || "Untitled",
    sites: scenario.nodes.length,
    updated: Date.now(),
  };
}

/** Opens scenarios, and keeps the open one saved in the browser. Nothing that is opened overwrites anything. */
export class Session {
  isOpen = false;
  private document: Document = { id: newId(), revision: 0 };
  private writing: Promise<void> = Promise.resolve();
  private timer?: number;
  private isEdited = false;

  constructor(private readonly app: App) {
    app.editor.onChange((cause) => {
      this.isEdited = cause === "edit" || (cause === "amend" && this.isEdited);
      if (this.isEdited) this.note(app.editor.scenario);
    });
    app.live.onSettled(() => this.isEdited && this.note(app.live.snapshot()));
    document.addEventListener("visibilitychange", () => this.flush());
    addEventListener("beforeunload", (event) => {
      if (this.document.unsaved) event.preventDefault();
      void this.flush();
    });
  }

  get id(): string {
    return this.document.id;
  }

  async open(
    stored: StoredScenario,
    { keep, onOpen, document = { id: newId(), revision: 0 } }: Opening = {},
  ): Promise<void> {
    const scenario = await layOut(withKeys(stored));
    await this.flush();
    if (this.document.unsaved && !confirm("The open scenario could not be saved. Close it anyway?")) return;
    if (this.isOpen) this.leaveAddress();
    [this.document, this.isOpen] = [document, true];
    this.app.editor.open(scenario);
    onOpen?.();
    if (document.revision > 0) this.remember();
    queueMicrotask(() => this.app.fit()); // once the panel has its size
    if (keep) this.note(scenario);
  }

  async openSaved(id: string): Promise<boolean> {
    await this.flush();
    const saved = await load(id);
    if (saved) await this.open(parseJson(saved.text), { document: { id, revision: saved.entry.revision } });
    return saved !== undefined;
  }

  /** Opens what this tab had open before a reload, or else what was edited last. */
  async resume(): Promise<boolean> {
    for (const id of [history.state?.document, (await entries())[0]?.id]) {
      if (id && (await this.openSaved(id))) return true;
    }
    return false;
  }

  /** The open document was deleted: it stays on screen, and another edit saves it anew. */
  detach(): void {
    this.document = { id: newId(), revision: 0 };
    this.isEdited = false;
  }

  flush(): Promise<void> {
    clearTimeout(this.timer);
    const { document } = this;
    this.writing = this.writing.then(() => this.write(document));
    return this.writing;
  }

  private note(scenario: Scenario): void {
    if (this.app.isEmbedded) return;
    this.document.unsaved = scenario;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.flush(), this.app.editor.inGesture ? 300 : delayFor(scenario));
  }

  private async write(document: Document): Promise<void> {
    const scenario = document.unsaved;
    if (!scenario) return;
    try {
      const text = JSON.stringify(scenario);
      if (!(await save(entryFor(scenario, document.id, document.revision + 1), text))) {
        Object.assign(document, { id: newId(), revision: 0 });
        await save(entryFor(scenario, document.id, 1), text);
        this.app.toasts.say(
          "Another tab has changed this scenario, so your version was saved as a separate one.",
        );
      }
      if (++document.revision === 1 && document === this.document) this.remember();
      if (document.unsaved === scenario) document.unsaved = undefined;
    } catch (error) {
      const download = { label: "Download it", run: () => downloadScenario(this.app) };
      this.app.toasts.fail(`Your work could not be saved in this browser. ${messageOf(error)}`, download);
    }
  }

  /** From now on a reload must open this document, and not the link that it came from. */
  private remember(): void {
    history.replaceState({ document: this.id }, "", "/");
  }

  private leaveAddress(): void {
    history.replaceState(null, "", "/");
  }
}

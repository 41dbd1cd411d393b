import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { parseJson } from "../model/json";
import { layOut } from "../model/layout";
import { setAsideNotice } from "../model/rules";
import type { Scenario, StoredScenario } from "../model/scenario";
import { enterPendingText } from "../ui/leaving";
import type { Toasts } from "../ui/toasts";
import type { LiveAnswer } from "../worker/live";
import { fromSaved } from "../worker/pending";
import { Autosave } from "./autosave";
import { addEntry, markEntry } from "./history";
import { loadNotes, type Notes, readNotes } from "./notes";
import { Slot } from "./slot";
import { load } from "./store";
import { lastVisitTo, loadVisit } from "./visits";

/** The browser's history has led to a scenario, so that needs no new entry there. */
export interface Arrival {
  /** Without one, the entry stays as it is: a reload then tries again what failed. */
  address?: string;
  /** The history has moved on. */
  signal: AbortSignal;
}

interface Opening {
  /** List it under My scenarios at once, and not only when it is edited. */
  keep?: boolean;
  /** Opens it as an exercise. The picks of the last visit to the exercise of this name come back. */
  exercise?: string;
  arrival?: Arrival;
}

async function notesOfLastVisit(exercise: string): Promise<Notes> {
  const visit = await lastVisitTo(exercise);
  return visit ? await loadNotes(visit.id) : {};
}

/** Opens scenarios, and keeps the open one saved in the browser. Nothing that is opened overwrites anything. */
export class Session {
  private readonly autosave: Autosave;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    toasts: Toasts,
  ) {
    this.autosave = new Autosave(editor, live, toasts);
    let before = editor.scenario;
    editor.onChange((cause) => {
      const { scenario } = editor;
      const notice = cause === "edit" && setAsideNotice(before, scenario);
      if (notice) toasts.say(notice);
      if (cause === "open" || scenario.name !== before.name)
        document.title = scenario.name ? `${scenario.name} · Twinpath` : "Twinpath";
      before = scenario;
    });
  }

  get id(): string {
    return this.autosave.slot.id;
  }

  async open(stored: StoredScenario, { keep = false, exercise, arrival }: Opening = {}): Promise<void> {
    const { editor } = this;
    await this.flush();
    const earlier = exercise ? await notesOfLastVisit(exercise).catch(() => ({})) : {};
    const scenario = await this.makeWayFor(fromSaved(stored), arrival);
    if (!scenario) return;
    const slot = new Slot();
    slot.isListed = keep;
    slot.exercise = exercise;
    // A page that merely shows a network in a frame leaves nothing in the browser.
    if (!editor.isReadOnly || exercise) slot.unsaved = scenario;
    this.turnTo(slot, arrival);
    editor.open(scenario);
    if (!exercise) return;
    editor.startExercise();
    const { picks } = readNotes(scenario, earlier).study;
    if (picks) editor.changeStudy({ picks });
  }

  /** Opens a saved scenario or a visit as it was left. It is false if the storage has neither. */
  async openSaved(id: string, arrival?: Arrival): Promise<boolean> {
    await this.flush();
    const saved = await load(id);
    const text = saved?.text ?? (await loadVisit(id));
    if (!text) return false;
    const notes = await loadNotes(id);
    const scenario = await this.makeWayFor(fromSaved(parseJson(text)), arrival);
    if (!scenario) return true;
    const { study, verdict } = readNotes(scenario, notes);
    if (verdict) this.live.recall(scenario, verdict);
    this.turnTo(Slot.stored(id, saved?.entry, notes), arrival);
    this.editor.open(scenario, study);
    return true;
  }

  rename(name: string): void {
    this.editor.edit(changeSettings(this.editor.scenario, { name }));
  }

  /** The open scenario was deleted: it stays on screen, and another edit saves it anew. */
  detach(): void {
    const slot = new Slot();
    slot.deleted = this.autosave.slot;
    this.autosave.turnTo(slot);
  }

  /** A scenario was restored. If it is still on screen as it was, edits go to it again. */
  reattach(id: string): void {
    const { deleted, isListed } = this.autosave.slot;
    if (deleted?.id === id && !isListed) this.autosave.turnTo(deleted);
  }

  flush(): Promise<void> {
    return this.autosave.flush();
  }

  /** Returns the scenario ready to draw, once the open one is safe. It gives nothing if it is no longer wanted. */
  private async makeWayFor(opened: Scenario, arrival?: Arrival): Promise<Scenario | undefined> {
    const scenario = await layOut(await this.live.readyToDraw(opened));
    enterPendingText();
    await this.flush();
    if (arrival?.signal.aborted) return undefined;
    const mayClose =
      !this.autosave.slot.hasUnsavedWork || confirm("The open scenario could not be saved. Close it anyway?");
    return mayClose ? scenario : undefined;
  }

  private turnTo(slot: Slot, arrival?: Arrival): void {
    if (arrival?.address) markEntry(slot.id, slot.isListed ? "/" : arrival.address);
    else if (!arrival && slot.id !== this.id) addEntry(slot.id);
    this.autosave.turnTo(slot);
  }
}

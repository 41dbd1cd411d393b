import { realSites, type Scenario, type StoredScenario } from "../model/scenario";
import { toSaved } from "../worker/pending";
import { type Notes, saveNotes } from "./notes";
import { type Entry, newId, noteNames, refresh, save, thisPage } from "./store";
import { saveVisit, type Visit } from "./visits";

/** What one write holds. It is JSON, so that it can outlast the page. */
export interface Write extends Visit {
  /** Of the scenario, unless that is as it was. */
  text?: string;
  /** A visit has none. */
  entry?: Entry;
  /** In place of an entry: the text is of this revision, and adds only what the solver has found since. */
  refreshes?: number;
  notes: Notes;
}

export function entryFor(scenario: StoredScenario, id: string, revision: number): Entry {
  return {
    id,
    revision,
    name: scenario.name || "Untitled",
    sites: realSites(scenario).length,
    updated: Date.now(),
  };
}

/** Returns the id that it was saved under. That is a new one if another tab has changed the scenario since. */
export async function carryOut({ text, entry, refreshes, notes, ...visit }: Write): Promise<string> {
  let { id } = visit;
  if (text && refreshes) await refresh(id, refreshes, text);
  else if (text && !entry) await saveVisit(visit, text);
  if (text && entry && !(await save(entry, text))) {
    id = newId();
    await save({ ...entry, id, revision: 1 }, text);
  }
  await saveNotes(id, notes).catch(() => {}); // the scenario is safe, which is what its user must be able to rely on
  return id;
}

/** Where in the browser's storage a scenario is saved, and what is still to be written there. */
export class Slot {
  id = newId();
  revision = 0;
  /** It is under My scenarios, or about to be. Otherwise it is a visit. */
  isListed = false;
  exercise?: string;
  unsaved?: Scenario;
  /** How many the user has made. */
  edits = 0;
  notes: Notes = {};
  /** Where it was saved until the user deleted it. */
  deleted?: Slot;

  private savedNotes: Notes = {};
  private savedEdits = 0;
  private isStored = false;

  static stored(id: string, entry: Entry | undefined, notes: Notes): Slot {
    const listing = entry && { revision: entry.revision, isListed: true };
    return Object.assign(new Slot(), { id, notes, savedNotes: notes, isStored: true }, listing);
  }

  get hasUnsavedWork(): boolean {
    const isNews = this.revision === 0 || this.edits !== this.savedEdits;
    return this.isListed && this.unsaved !== undefined && isNews;
  }

  /** What the storage lacks, if anything. */
  due(): Write | undefined {
    const { id, exercise, unsaved, notes } = this;
    const changed = noteNames.filter((name) => notes[name] !== this.savedNotes[name]);
    if (!unsaved && (!this.isStored || changed.length === 0)) return undefined;
    const entry = unsaved && this.hasUnsavedWork ? entryFor(unsaved, id, this.revision + 1) : undefined;
    return {
      id,
      exercise,
      text: unsaved && JSON.stringify(toSaved(unsaved)),
      entry: entry && { ...entry, writer: thisPage },
      refreshes: entry ? undefined : this.revision,
      notes: Object.fromEntries(changed.map((name) => [name, notes[name]])),
    };
  }

  async write(): Promise<void> {
    const { unsaved, notes, edits } = this;
    const write = this.due();
    if (!write) return;
    const id = await carryOut(write);
    const hasMoved = id !== this.id;
    if (write.entry) this.revision = hasMoved ? 1 : write.entry.revision;
    if (write.entry) this.savedEdits = edits;
    if (this.unsaved === unsaved && !this.hasUnsavedWork) this.unsaved = undefined;
    this.id = id;
    this.isStored = true;
    this.savedNotes = hasMoved ? {} : notes;
    if (hasMoved) await this.write();
  }
}

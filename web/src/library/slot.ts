import { realSites, type Scenario, type StoredScenario } from "../model/scenario";
import { toSaved } from "../worker/pending";
import { type Notes, saveNotes } from "./notes";
import { type Entry, newId, noteNames, save } from "./store";
import { saveVisit, type Visit } from "./visits";

/** What one write holds. It is JSON, so that it can outlast the page. */
export interface Write extends Visit {
  /** Of the scenario, unless that is as it was. */
  text?: string;
  /** A visit has none. */
  entry?: Entry;
  notes: Notes;
}

const thisPage = newId();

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
export async function carryOut({ text, entry, notes, ...visit }: Write): Promise<string> {
  let { id } = visit;
  if (text && !entry) await saveVisit(visit, text);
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
  notes: Notes = {};
  /** Where it was saved until the user deleted it. */
  deleted?: Slot;

  private savedNotes: Notes = {};
  private isStored = false;

  static stored(id: string, entry: Entry | undefined, notes: Notes): Slot {
    const listing = entry && { revision: entry.revision, isListed: true };
    return Object.assign(new Slot(), { id, notes, savedNotes: notes, isStored: true }, listing);
  }

  get hasUnsavedWork(): boolean {
    return this.isListed && this.unsaved !== undefined;
  }

  /** What the storage lacks, if anything. */
  due(): Write | undefined {
    const { id, exercise, unsaved, notes } = this;
    const changed = noteNames.filter((name) => notes[name] !== this.savedNotes[name]);
    if (!unsaved && (!this.isStored || changed.length === 0)) return undefined;
    return {
      id,
      exercise,
      text: unsaved && JSON.stringify(toSaved(unsaved)),
      entry:
        unsaved && this.isListed
          ? { ...entryFor(unsaved, id, this.revision + 1), writer: thisPage }
          : undefined,
      notes: Object.fromEntries(changed.map((name) => [name, notes[name]])),
    };
  }

  async write(): Promise<void> {
    const { unsaved, notes } = this;
    const write = this.due();
    if (!write) return;
    const id = await carryOut(write);
    const hasMoved = id !== this.id;
    if (write.entry) this.revision = hasMoved ? 1 : write.entry.revision;
    if (this.unsaved === unsaved && (write.entry || !this.isListed)) this.unsaved = undefined;
    this.id = id;
    this.isStored = true;
    this.savedNotes = hasMoved ? {} : notes;
    if (hasMoved) await this.write();
  }
}

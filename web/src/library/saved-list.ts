import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { parseJson } from "../model/json";
import type { StoredScenario } from "../model/scenario";
import { count } from "../ui/format";
import type { Toasts } from "../ui/toasts";
import { loadNotes, saveNotes } from "./notes";
import { discardLeftBehind } from "./rescue";
import { buttons, caption, dateOf, focusInRow } from "./row";
import type { Session } from "./session";
import { entryFor } from "./slot";
import { allEntries, type Entry, load, newId, remove, save, setDeleted } from "./store";

const changedElsewhere = "Another tab has just changed or deleted this scenario";
const daysKept = 30;
const day = 24 * 60 * 60 * 1000;

interface Row {
  entry: Entry;
}

async function removeForGood(id: string): Promise<void> {
  await remove(id);
  discardLeftBehind(id);
}

/** The saved scenarios, after removing those that were deleted long ago. */
export async function entriesToList(): Promise<Entry[]> {
  const all = await allEntries();
  const expired = all.filter(({ deleted }) => deleted && deleted < Date.now() - daysKept * day);
  await Promise.all(expired.map(({ id }) => removeForGood(id)));
  return all.filter((entry) => !expired.includes(entry));
}

/** Saves a scenario under a name, in its own place or in a new one. */
async function rewrite(from: string, name: string, to: string): Promise<Entry> {
  const saved = await load(from);
  if (!saved) throw new Error(changedElsewhere);
  const scenario = { ...parseJson<StoredScenario>(saved.text), name };
  const entry = entryFor(scenario, to, from === to ? saved.entry.revision + 1 : 1);
  const isSaved = await save(entry, JSON.stringify(scenario));
  if (!isSaved) throw new Error(changedElsewhere);
  return entry;
}

/** The saved scenarios. A row keeps its place for as long as the list is shown, whatever is done to it. */
export class SavedList {
  private readonly rows: Row[];
  private deletedEarlier: Row[];
  private renaming?: Row;
  private working: Promise<void> = Promise.resolve();

  constructor(
    entries: Entry[],
    private readonly session: Session,
    private readonly open: (action: () => unknown) => void,
    private readonly toasts: Toasts,
    private readonly repaint: () => void,
  ) {
    const all = entries.map((entry) => ({ entry }));
    this.rows = all.filter(({ entry }) => !entry.deleted);
    this.deletedEarlier = all.filter(({ entry }) => entry.deleted);
  }

  view(): TemplateResult {
    return html`${this.rows.length ? nothing : html`<p class="note">What you edit is saved here, in this browser only.</p>`}
      ${this.list(this.rows)}${this.deletedEarlier.length ? this.bin() : nothing}`;
  }

  private bin(): TemplateResult {
    const empty = async (): Promise<void> => {
      // Another tab may have restored some.
      const deleted = new Set((await allEntries()).flatMap(({ id, deleted }) => (deleted ? id : [])));
      const gone = this.deletedEarlier.filter(({ entry }) => deleted.has(entry.id));
      await Promise.all(gone.map(({ entry }) => removeForGood(entry.id)));
      this.deletedEarlier = this.deletedEarlier.filter((row) => !gone.includes(row));
    };
    return html`<details class="bin"><summary>Recently deleted</summary>${this.list(this.deletedEarlier)}
      <div class="actions"><button class="bad" @click=${() => this.act(empty)}>Delete these for good</button>
        <span class="note">Otherwise they are kept for ${daysKept} days.</span></div></details>`;
  }

  private list(rows: Row[]): TemplateResult {
    return html`<ul class="library">${repeat(
      rows,
      ({ entry }) => entry.id,
      (row) =>
        html`<li data-id=${row.entry.id} class=${row.entry.deleted ? "deleted" : nothing}>${this.title(row)}${this.buttons(row, rows)}</li>`,
    )}</ul>`;
  }

  private title(row: Row): TemplateResult {
    const { id, name, sites, updated, deleted } = row.entry;
    if (row === this.renaming) return this.nameField(row);
    if (deleted) return html`<div>${caption(name, `Deleted ${dateOf(deleted)}`)}</div>`;
    const open = async (): Promise<void> => {
      await this.working;
      const isFound = await this.session.openSaved(id);
      if (!isFound) throw new Error(changedElsewhere);
    };
    const note = `${count(sites, "site")} · ${dateOf(updated)}${id === this.session.id ? " · open" : ""}`;
    return html`<button class="open" @click=${() => this.open(open)}>${caption(name, note)}</button>`;
  }

  private buttons(row: Row, rows: Row[]): TemplateResult {
    if (row.entry.deleted) {
      const label = rows === this.rows ? "Undo" : "Restore";
      return buttons({ label, run: () => this.setDeleted(row, false) }, undefined, undefined);
    }
    if (row === this.renaming) {
      const saveName = { label: "Save", run: () => this.endRenaming(row, true) };
      return buttons(saveName, { label: "Cancel", run: () => this.endRenaming(row, false) }, undefined);
    }
    return buttons(
      { label: "Rename", run: () => this.beginRenaming(row) },
      { label: "Duplicate", run: () => this.duplicate(row, rows) },
      { label: "Delete", run: () => this.setDeleted(row, true) },
    );
  }

  private nameField(row: Row): TemplateResult {
    const press = (event: KeyboardEvent): void => {
      if (event.isComposing || (event.key !== "Enter" && event.key !== "Escape")) return;
      event.preventDefault(); // Escape would close the dialog too
      this.endRenaming(row, event.key === "Enter");
    };
    const leave = ({ target, relatedTarget }: FocusEvent & { target: HTMLElement }): void => {
      const staysInRow = relatedTarget instanceof Node && target.closest("li")?.contains(relatedTarget);
      if (!staysInRow && document.hasFocus()) this.rename(row);
    };
    return html`<div><input aria-label="New name" data-entered-later autocomplete="off" .value=${row.entry.name}
      @focus=${({ target }: { target: HTMLInputElement }) => target.select()} @keydown=${press} @blur=${leave} /></div>`;
  }

  /** Changes run one after another, and each on what the open scenario has just saved. */
  private act(change: () => Promise<void>): void {
    this.working = this.working.then(() =>
      this.toasts.attempt(async () => {
        await this.session.flush();
        await change();
      }),
    );
  }

  private beginRenaming(row: Row): void {
    if (this.renaming) this.rename(this.renaming);
    this.renaming = row;
    this.repaint();
    focusInRow(row.entry.id, "input");
  }

  private endRenaming(row: Row, keeps: boolean): void {
    if (keeps) this.rename(row);
    this.renaming = undefined;
    this.repaint();
    focusInRow(row.entry.id, ".open");
  }

  private rename(row: Row): void {
    if (row !== this.renaming) return;
    const before = row.entry;
    const name = document.querySelector<HTMLInputElement>(".library [aria-label='New name']")?.value.trim();
    this.renaming = undefined;
    this.repaint();
    if (!name || name === before.name) return;
    row.entry = { ...before, name };
    this.act(async () => {
      try {
        if (before.id === this.session.id) this.session.rename(name);
        else await rewrite(before.id, name, before.id);
      } catch (error) {
        row.entry = before;
        throw error;
      }
    });
  }

  private duplicate(row: Row, rows: Row[]): void {
    this.act(async () => {
      const entry = await rewrite(row.entry.id, `${row.entry.name} (copy)`, newId());
      const { verdict } = await loadNotes(row.entry.id); // it has the best design of a file that was never edited
      await saveNotes(entry.id, { verdict });
      rows.splice(rows.indexOf(row) + 1, 0, { entry });
    });
  }

  private setDeleted(row: Row, isDeleted: boolean): void {
    const { id } = row.entry;
    this.act(async () => {
      const entry = await setDeleted(id, isDeleted);
      if (!entry) throw new Error(changedElsewhere);
      row.entry = entry;
      if (!isDeleted) this.session.reattach(id);
      else if (id === this.session.id) this.session.detach();
      this.repaint();
      focusInRow(id, "button");
    });
  }
}

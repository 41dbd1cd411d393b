import { html, nothing, type TemplateResult } from "lit-html";
import { parseJson } from "../model/json";
import type { StoredScenario } from "../model/scenario";
import type { Dialogs } from "../ui/dialogs";
import { count, messageOf } from "../ui/format";
import type { Toasts } from "../ui/toasts";
import { examples, openExample } from "./gallery";
import { entryFor, type Session } from "./session";
import { deleteShortLink } from "./short";
import { type Entry, entries, links, load, newId, remove, type ShortLink, save } from "./store";

const changedElsewhere = "Another tab has just changed this scenario";
const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

class Library {
  private entries: Entry[] = [];
  private links: ShortLink[] = [];
  private problem?: string;
  /** The entry that is being renamed, or the entry or link whose deletion waits for a second click. */
  private pending?: { id: string; action: "rename" | "delete" };

  constructor(
    private readonly session: Session,
    private readonly dialogs: Dialogs,
    private readonly toasts: Toasts,
  ) {}

  /** Does something, and then shows the lists as they are. */
  async act(action: () => unknown): Promise<void> {
    this.problem = undefined;
    this.pending = undefined;
    try {
      await this.session.flush();
      await action();
      await this.session.flush();
      [this.entries, this.links] = await Promise.all([entries(), links()]);
    } catch (error) {
      this.problem = messageOf(error);
    }
    this.dialogs.repaint();
  }

  view(): TemplateResult {
    return html`${this.problem && html`<p class="notice" role="alert">${this.problem}</p>`}
      ${this.entries.length ? nothing : html`<p class="note">What you edit is saved here, in this browser only.</p>`}
      <ul class="library">${this.entries.map((entry) => this.entry(entry))}</ul>
      ${this.links.length ? html`<h3>My short links</h3>` : nothing}
      <ul class="library">${this.links.map((link) => this.link(link))}</ul>
      <h3>Examples</h3>
      <ul class="gallery">${examples.map((example) => this.example(example))}</ul>`;
  }

  private link(link: ShortLink): TemplateResult {
    return html`<li><a href=${link.url} target="_blank"><b>${link.name}</b><span class="note">${when.format(link.created)}</span></a>
      ${this.deleteButton(link, "Delete link", () => deleteShortLink(link))}</li>`;
  }

  private example([file, title, line]: (typeof examples)[number]): TemplateResult {
    return html`<li><button @click=${() => this.open(() => openExample(this.session, file))}>
      <b>${title}</b><span class="note">${line}</span></button></li>`;
  }

  private open(action: () => unknown): void {
    this.dialogs.close();
    this.toasts.attempt(action);
  }

  private ask(id: string, action: "rename" | "delete"): void {
    this.pending = { id, action };
    this.dialogs.repaint();
    queueMicrotask(() => document.querySelector<HTMLInputElement>(".library input")?.select());
  }

  private deleteButton({ id }: { id: string }, label: string, action: () => unknown): TemplateResult {
    const isSure = this.pending?.id === id && this.pending.action === "delete";
    return html`<button class=${isSure ? "bad" : ""} @click=${() => (isSure ? this.act(action) : this.ask(id, "delete"))}>
      ${isSure ? "Delete for good" : label}</button>`;
  }

  private entry(entry: Entry): TemplateResult {
    const { session } = this;
    const rename = ({ target }: { target: HTMLInputElement }): unknown =>
      this.act(() => this.rename(entry, target.value.trim()));
    const drop = async (): Promise<void> => {
      await remove(entry.id);
      if (entry.id === session.id) session.detach();
    };
    return html`<li>${
      this.pending?.id === entry.id && this.pending.action === "rename"
        ? html`<input aria-label="New name" .value=${entry.name} @change=${rename} />`
        : html`<button class="open" @click=${() => this.open(() => session.openSaved(entry.id))}><b>${entry.name}</b>
          <span class="note">${count(entry.sites, "site")} · ${when.format(entry.updated)}${entry.id === session.id ? " · open" : ""}</span></button>`
    }
      <button @click=${() => this.ask(entry.id, "rename")}>Rename</button>
      <button @click=${() => this.act(() => this.rewrite(entry.id, `${entry.name} (copy)`, newId()))}>Duplicate</button>
      ${this.deleteButton(entry, "Delete", drop)}</li>`;
  }

  private async rename({ id }: Entry, name: string): Promise<void> {
    if (id === this.session.id) this.session.rename(name);
    else await this.rewrite(id, name, id);
  }

  private async rewrite(from: string, name: string, to: string): Promise<void> {
    const saved = await load(from);
    if (!saved) throw new Error(changedElsewhere);
    const scenario = { ...parseJson<StoredScenario>(saved.text), name };
    const revision = from === to ? saved.entry.revision + 1 : 1;
    const isSaved = await save(entryFor(scenario, to, revision), JSON.stringify(scenario));
    if (!isSaved) throw new Error(changedElsewhere);
  }
}

export async function showLibrary(session: Session, dialogs: Dialogs, toasts: Toasts): Promise<void> {
  const library = new Library(session, dialogs, toasts);
  await library.act(() => {});
  dialogs.show({ title: "My scenarios", isWide: true, body: () => library.view() });
}

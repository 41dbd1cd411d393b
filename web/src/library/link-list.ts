import { html, nothing, type TemplateResult } from "lit-html";
import type { Toasts } from "../ui/toasts";
import { addressOf, embedCodeOf, LinkFields } from "./link-fields";
import { buttons, caption, dateOf, focusInRow } from "./row";
import { deleteShortLink } from "./short";
import type { ShortLink } from "./store";

interface Row {
  link: ShortLink;
  state: "alive" | "asking" | "deleting" | "deleted";
  showsAddresses?: boolean;
}

const notes = {
  asking: "It will stop working for everyone.",
  deleting: "Deleting…",
  deleted: "Deleted",
};

/** The short links that this browser has made. The server cannot bring one back, so deleting asks first. */
export class LinkList {
  private readonly rows: Row[];
  private readonly fields: LinkFields;

  constructor(
    links: ShortLink[],
    private readonly toasts: Toasts,
    private readonly repaint: () => void,
  ) {
    this.rows = links.map((link) => ({ link, state: "alive" }));
    this.fields = new LinkFields(repaint);
  }

  view(): TemplateResult | typeof nothing {
    if (this.rows.length === 0) return nothing;
    return html`<h3>My short links</h3><ul class="library links">${this.rows.map((row) => this.row(row))}</ul>`;
  }

  private row(row: Row): TemplateResult {
    const { link, state } = row;
    const isGone = state === "deleted";
    return html`<li data-id=${link.id} class=${isGone ? "deleted" : nothing} tabindex="-1">
      <a href=${isGone ? nothing : link.url} target="_blank">
        ${caption(link.name, state === "alive" ? dateOf(link.created) : notes[state])}</a>
      ${this.buttons(row)}${row.showsAddresses && !isGone ? this.addresses(link) : nothing}</li>`;
  }

  private buttons(row: Row): TemplateResult {
    const { state, showsAddresses = false } = row;
    if (state === "alive") {
      const toggle = (): void => this.change(row, { showsAddresses: !showsAddresses });
      return buttons(
        { label: "Share again", isExpanded: showsAddresses, run: toggle },
        { label: "Delete link", run: () => this.change(row, { state: "asking" }) },
      );
    }
    if (state !== "asking") return buttons(undefined, undefined);
    return buttons(
      { label: "Delete for good", isGrave: true, run: () => this.toasts.attempt(() => this.delete(row)) },
      { label: "Keep it", run: () => this.change(row, { state: "alive" }) },
    );
  }

  private addresses(link: ShortLink): TemplateResult {
    const offers = [
      ["Link", addressOf(link, false)],
      ["Exercise", addressOf(link, true)],
      ["HTML to embed", embedCodeOf(link, false)],
      ["HTML to embed the exercise", embedCodeOf(link, true)],
    ] as const;
    return html`<div class="addresses">${offers.map(
      ([label, text]) => html`<div class="field"><span>${label}</span>${this.fields.view(label, text)}</div>`,
    )}</div>`;
  }

  private change(row: Row, change: Partial<Row>): void {
    Object.assign(row, change);
    this.repaint();
  }

  private async delete(row: Row): Promise<void> {
    document.activeElement?.closest("li")?.focus({ preventScroll: true }); // its buttons go
    this.change(row, { state: "deleting" });
    try {
      await deleteShortLink(row.link);
      this.change(row, { state: "deleted" });
    } catch (error) {
      this.change(row, { state: "alive" });
      focusInRow(row.link.id, ".buttons > :last-child");
      throw error;
    }
  }
}

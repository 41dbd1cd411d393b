import { html, nothing, type TemplateResult } from "lit-html";
import { changeDucts, type Duct, ductsIn, readDuctNames } from "../model/ducts";
import type { Editor } from "../model/editor";
import type { Link } from "../model/scenario";
import { selectionOf } from "../model/selection";
import { field, input, removeButton } from "../ui/fields";
import { count, number } from "../ui/format";
import { firstOf } from "../ui/lists";
import type { Toasts } from "../ui/toasts";
import type { Spotlight } from "./spotlight";

/** The ducts of the scenario, and those of the selected links. */
export class DuctLists {
  constructor(
    private readonly editor: Editor,
    private readonly spotlight: Spotlight,
    private readonly toasts: Toasts,
  ) {}

  /** Found ducts come by the hundred, so they are only counted here. */
  all(): unknown {
    const { named, found } = ductsIn(this.editor.scenario.links);
    if (named.size + found.size === 0) return nothing;
    const counts = [named.size && `${number(named.size)} named`, found.size && `${number(found.size)} found`];
    const highlights = () => [
      { colour: "violet" as const, links: new Set([...found.values()].flatMap(({ links }) => links)) },
    ];
    const allFound = html`<span>${count(found.size, "duct")} found by the separation</span>
      <span class="note">Select a link to see its own.</span>`;
    return this.spotlight.fold(
      "Shared ducts",
      counts.filter(Boolean).join(", "),
      () => html`${this.namedList([...named.values()], ({ name, links }) => [`Remove the duct ${name}`, new Set(links)])}
        ${found.size > 0 ? html`<ul class="rows"><li>${this.spotlight.button({ id: "found ducts", highlights }, allFound)}</li></ul>` : nothing}`,
    );
  }

  of(links: Link[]): TemplateResult {
    const { editor, toasts } = this;
    const keys = editor.selection.links;
    const { named, found } = ductsIn(editor.scenario.links);
    const names = [...new Set(links.flatMap(({ risks = [] }) => risks))];
    const [ownNamed, ownFound] = [named, found].map((ducts) =>
      names.flatMap((name) => ducts.get(name) ?? []),
    ) as [Duct[], Duct[]];
    const add = (text: string): void =>
      editor.edit(changeDucts(editor.scenario, keys, (before) => [...before, ...readDuctNames(text)]));
    const suggestions = [...named.keys()].filter(
      (name) => !links.every(({ risks }) => risks?.includes(name)),
    );
    const foundRow = (duct: Duct): TemplateResult => html`<li>${this.selector(duct, duct.name)}</li>`;
    return html`${names.length > 0 ? html`<h2>Shared ducts</h2>` : nothing}
      ${this.namedList(ownNamed, ({ name }) => [`Take out of ${name}`, keys])}
      ${field(toasts, { label: "Add to a duct", placeholder: "a bridge, a tunnel, a trench", value: "", suggestions, commit: add })}
      ${
        ownFound.length > 0
          ? this.spotlight.fold("Found by the separation", count(ownFound.length, "duct"), () =>
              firstOf(ownFound, (some) => html`<ul class="rows">${some.map(foundRow)}</ul>`),
            )
          : nothing
      }`;
  }

  private selector({ name, links }: Duct, content: unknown): TemplateResult {
    const subject = { id: `duct ${name}`, highlights: () => [{ colour: "violet" as const, links }] };
    return this.spotlight.button(subject, content, () => this.editor.select(selectionOf([], links)));
  }

  /** A row renames its duct for all its links. Its ✕ takes out those that `removal` gives. */
  private namedList(
    ducts: Duct[],
    removal: (duct: Duct) => [label: string, keys: ReadonlySet<number>],
  ): unknown {
    if (ducts.length === 0) return nothing;
    const { editor, toasts } = this;
    const row = (duct: Duct): TemplateResult => {
      const { name, links } = duct;
      const replace = (keys: ReadonlySet<number>, by: string[]): void =>
        editor.edit(
          changeDucts(editor.scenario, keys, (names) => names.flatMap((each) => (each === name ? by : each))),
        );
      const rename = (text: string): void => {
        const names = readDuctNames(text);
        if (names.length === 0) throw new Error("A duct needs a name");
        replace(new Set(links), names);
      };
      const [label, keys] = removal(duct);
      return html`<li class="duct">${input(toasts, { label: `Name of the duct ${name}`, value: name, commit: rename })}
        ${this.selector(duct, html`<span class="unseen">Select ${name}: </span>${count(links.length, "link")}`)}
        ${removeButton(label, () => replace(keys, []))}</li>`;
    };
    return firstOf(ducts, (some) => html`<ul class="ducts" aria-label="Ducts">${some.map(row)}</ul>`);
  }
}

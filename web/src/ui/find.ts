import { html, type TemplateResult } from "lit-html";
import type { App } from "../app";
import { placesOf, pointOf } from "../model/places";
import { nameOf, type Site } from "../model/scenario";
import { selectionOf } from "../model/selection";
import { marker } from "./legend";

const mostMatches = 12;

function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

export function showFind(app: App): void {
  const { nodes } = app.editor.scenario;
  const names = nodes.map((site) => ({ site, name: fold(nameOf(site)), id: fold(site.id) }));
  let matches = nodes.slice(0, mostMatches);
  const search = ({ target }: { target: HTMLInputElement }): void => {
    const wanted = fold(target.value.trim());
    const rank = ({ name }: { name: string }): number =>
      name === wanted ? 0 : name.startsWith(wanted) ? 1 : 2;
    const found = names
      .filter(({ name, id }) => name.includes(wanted) || id === wanted)
      .sort((a, b) => rank(a) - rank(b));
    matches = found.slice(0, mostMatches).map(({ site }) => site);
    app.repaint();
  };
  const choose = (site?: Site): void => {
    if (!site) return;
    app.dialogs.close();
    app.editor.select(selectionOf([site.id]));
    app.stage.lookAt(pointOf(placesOf(nodes), site));
    app.stage.surface.focus();
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    choose(matches[0]);
  };
  const body =
    (): TemplateResult => html`<form @submit=${submit}><input aria-label="Site’s name" autofocus @input=${search} /></form>
    <ul class="rows">${matches.map(
      (site) =>
        html`<li><button @click=${() => choose(site)}><span>${marker(site.require)} ${nameOf(site)}</span></button></li>`,
    )}</ul>
    ${matches.length === 0 ? html`<p class="note">No site has such a name.</p>` : ""}`;
  app.dialogs.show({ title: "Find a site", body });
}

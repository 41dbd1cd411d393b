import { html, type TemplateResult } from "lit-html";
import { marker } from "../canvas/marker";
import type { Stage } from "../canvas/stage";
import type { Editor } from "../model/editor";
import { roleOf } from "../model/hubs";
import { placesOf, pointOf } from "../model/places";
import { nameOf, realSites, type Scenario, type Site } from "../model/scenario";
import { selectionOf } from "../model/selection";
import type { Dialogs } from "../ui/dialogs";

const mostMatches = 12;

function fold(text: string): string {
  return text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
}

/** Asks for a site by its name. */
export function chooseSite(
  title: string,
  scenario: Scenario,
  dialogs: Dialogs,
  take: (site: Site) => void,
): void {
  const nodes = realSites(scenario);
  const listed = new Set(nodes);
  const names = scenario.nodes.map((site) => ({ site, name: fold(nameOf(site)), id: fold(site.id) }));
  let matches = nodes.slice(0, mostMatches);
  const search = ({ target }: { target: HTMLInputElement }): void => {
    const wanted = fold(target.value.trim());
    const rank = ({ name }: { name: string }): number => {
      if (name === wanted) return 0;
      return name.startsWith(wanted) ? 1 : 2;
    };
    // A junction answers only to its whole name.
    const found = names
      .filter(
        ({ site, name, id }) => id === wanted || (listed.has(site) ? name.includes(wanted) : name === wanted),
      )
      .sort((a, b) => rank(a) - rank(b));
    matches = found.slice(0, mostMatches).map(({ site }) => site);
    dialogs.repaint();
  };
  const choose = (site?: Site): void => {
    if (!site) return;
    dialogs.close();
    take(site);
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    choose(matches[0]);
  };
  const body =
    (): TemplateResult => html`<form @submit=${submit}><input aria-label="Site’s name" autofocus @input=${search} /></form>
    <ul class="rows">${matches.map(
      (site) =>
        html`<li><button @click=${() => choose(site)}><span>${marker(roleOf(scenario, site))} ${nameOf(site)}</span></button></li>`,
    )}</ul>
    ${matches.length === 0 ? html`<p class="note">No site has such a name.</p>` : ""}`;
  dialogs.show({ title, body });
}

export function showFind(editor: Editor, stage: Stage, dialogs: Dialogs): void {
  chooseSite("Find a site", editor.scenario, dialogs, (site) => {
    editor.select(selectionOf([site.id]));
    stage.lookAt(pointOf(placesOf(editor.scenario), site));
    stage.surface.focus();
  });
}

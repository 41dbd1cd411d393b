import { html, nothing, type TemplateResult } from "lit-html";
import { distance } from "../canvas/distance";
import { marker } from "../canvas/marker";
import { sceneOf } from "../canvas/scene";
import type { Stage } from "../canvas/stage";
import type { Editor } from "../model/editor";
import { roleOf } from "../model/hubs";
import { placesOf, pointOf } from "../model/places";
import { nameOf, realSites, type Scenario, type Site } from "../model/scenario";
import { selectionOf, union } from "../model/selection";
import type { Dialogs } from "../ui/dialogs";
import { number } from "../ui/format";
import { folded } from "../ui/letters";
import { isTouch } from "../ui/touch";

const mostMatches = 12;
/** A site that is found is shown with about so many others around it. */
const neighboursInView = 3;

/** Returns what gives the sites that match a text, the best first. */
function searchIn(scenario: Scenario): (text: string) => Site[] {
  const listed = new Set(realSites(scenario));
  const names = scenario.nodes.map((site) => ({ site, name: folded(nameOf(site)), id: folded(site.id) }));
  return (text) => {
    const wanted = folded(text);
    const rank = ({ name }: { name: string }): number => {
      if (name === wanted) return 0;
      return name.startsWith(wanted) ? 1 : 2;
    };
    // A junction answers only to its whole name.
    return names
      .filter(
        ({ site, name, id }) => id === wanted || (listed.has(site) ? name.includes(wanted) : name === wanted),
      )
      .sort((a, b) => rank(a) - rank(b))
      .map(({ site }) => site);
  };
}

/** Asks for a site by its name. */
export function chooseSite(
  title: string,
  scenario: Scenario,
  dialogs: Dialogs,
  take: (site: Site, withShift: boolean) => void,
  hint?: string,
): void {
  const matchesOf = searchIn(scenario);
  let matches = matchesOf("");
  let current = 0;
  const moveTo = (index: number): void => {
    current = index;
    dialogs.repaint();
    queueMicrotask(() => document.getElementById(`match-${index}`)?.scrollIntoView({ block: "nearest" }));
  };
  const search = ({ target }: { target: HTMLInputElement }): void => {
    matches = matchesOf(target.value);
    moveTo(0);
  };
  const choose = (site: Site | undefined, withShift: boolean): void => {
    if (!site) return;
    dialogs.close();
    take(site, withShift);
  };
  const press = (event: KeyboardEvent): void => {
    const by = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.isComposing || !(by || event.key === "Enter")) return;
    event.preventDefault();
    const shown = Math.min(matches.length, mostMatches);
    if (!by) choose(matches[current], event.shiftKey);
    else if (shown > 0) moveTo((current + by + shown) % shown);
  };
  const option = (site: Site, i: number): TemplateResult =>
    html`<li role="none"><button id="match-${i}" role="option" aria-selected=${i === current} tabindex="-1"
      @click=${({ shiftKey }: MouseEvent) => choose(site, shiftKey)}><span>${marker(roleOf(scenario, site))} ${nameOf(site)}</span></button></li>`;
  const footnote = (): string | undefined => {
    if (matches.length === 0) return "No site has such a name.";
    const more = matches.length - mostMatches;
    return more > 0 ? `And ${number(more)} more. Type to narrow the list.` : undefined;
  };
  const body =
    (): TemplateResult => html`<input aria-label="Site’s name" role="combobox" aria-controls="matches"
      aria-expanded=${matches.length > 0} aria-activedescendant=${matches.length > 0 ? `match-${current}` : nothing}
      autofocus autocomplete="off" spellcheck="false" enterkeyhint="go" @input=${search} @keydown=${press} />
    <ul id="matches" class="rows" role="listbox" aria-label="Sites">${matches.slice(0, mostMatches).map(option)}</ul>
    <p class="note"><span role="status">${footnote()}</span> ${hint}</p>`;
  dialogs.show({ title, body });
}

/** Centres a site, and zooms in until little more than its neighbours is in view. */
function zoomTo(scenario: Scenario, site: Site, stage: Stage): void {
  const point = pointOf(placesOf(scenario), site);
  const distances = Float64Array.from(sceneOf(scenario).sites, (spot) => distance(spot, point));
  const reach = distances.filter(Boolean).sort().subarray(0, neighboursInView).at(-1) ?? Infinity;
  const { left, top, right, bottom } = stage.area;
  const radius = 0.4 * Math.min(right - left, bottom - top);
  stage.lookAt(point, Math.max(stage.view.k, radius / reach));
}

export function showFind(editor: Editor, stage: Stage, dialogs: Dialogs): void {
  const goTo = (site: Site, adds: boolean): void => {
    const found = selectionOf([site.id]);
    editor.select(adds ? union(editor.selection, found) : found);
    zoomTo(editor.scenario, site, stage);
    stage.surface.focus();
  };
  const canAdd = editor.selection.sites.size > 0 && !isTouch();
  const hint = canAdd ? "Shift+Enter adds a site to the selection." : undefined;
  chooseSite("Find a site", editor.scenario, dialogs, goTo, hint);
}

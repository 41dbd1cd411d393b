import { html, nothing } from "lit-html";
import { memo, nameOf, realSites, type Scenario } from "../../model/scenario";
import { choices } from "../../ui/fields";
import type { Mapping } from "../../worker/protocol";
import type { Reading } from "./reading";

/** Letters and small numbers name the sites of any network. */
const shortestTellingName = 3;

const tellingNames = memo((scenario: Scenario) => {
  const ofSites = realSites(scenario).flatMap((site) => [site.id, nameOf(site)]);
  const ofLinks = scenario.links.flatMap(({ id = "", label = "" }) => [id, label]);
  const names = [...ofSites, ...ofLinks].filter((name) => name.length >= shortestTellingName);
  return new Set(names.map((name) => name.toLowerCase()));
});

/** It is only a hint: the worker matches the rows. */
function seemsToBeAbout(scenario: Scenario, { sample = [] }: Mapping): boolean {
  const known = sample.filter((row) => row.some((cell) => tellingNames(scenario).has(cell.toLowerCase())));
  return 2 * known.length > sample.length;
}

/** Lets the files update the open scenario, and stands out if they name its sites or links. */
export function purposes(
  reading: Reading,
  current: Scenario | undefined,
  use: (updating?: Scenario) => void,
): unknown {
  if (!current) return nothing;
  const isLikely = !reading.updating && reading.tables.some((table) => seemsToBeAbout(current, table));
  const all = [
    [undefined, "Make a new scenario"],
    [current, `Update “${current.name || "Untitled"}”`],
  ] as const;
  return html`<div class="purpose ${isLikely ? "likely" : ""}">${choices("Use of the files", all, reading.updating, use)}
    ${isLikely ? html`<p>These rows name sites or links of the open scenario. An update keeps your edits.</p>` : nothing}</div>`;
}

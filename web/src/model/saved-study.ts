// A study as JSON. The keys of links last only as long as the page, so it names them in another way.
import { indicesOf, key, type Scenario, type StoredScenario, withKeys } from "./scenario";
import { selectionOf, within } from "./selection";
import { newStudy, type Study } from "./study";

/** The ends tell whether it is still that link: an earlier release edits a scenario and leaves its study as it was. */
type SavedLink = [index: number, source: string, target: string];

export interface SavedStudy extends Omit<Study, "baseline" | "failed" | "picks"> {
  baseline?: StoredScenario;
  failed: { sites: string[]; links: SavedLink[] };
  picks?: SavedLink[];
}

export function toSavedStudy(scenario: Scenario, study: Study): SavedStudy {
  const saved = (keys: ReadonlySet<number>): SavedLink[] =>
    indicesOf(scenario, keys).flatMap((index) => {
      const link = scenario.links[index];
      return link ? [[index, link.source, link.target] as SavedLink] : [];
    });
  const { failed, picks } = study;
  return {
    ...study,
    failed: { sites: [...failed.sites], links: saved(failed.links) },
    picks: picks && saved(picks),
  };
}

export function fromSavedStudy(scenario: Scenario, saved: SavedStudy): Study {
  const keys = (links: SavedLink[]): number[] =>
    links.flatMap(([index, source, target]) => {
      const link = scenario.links[index];
      return link?.source === source && link.target === target ? link[key] : [];
    });
  const { baseline, failed, picks } = saved;
  return {
    ...newStudy,
    ...saved,
    baseline: baseline && withKeys(baseline),
    failed: within(scenario, selectionOf(failed.sites, keys(failed.links))),
    picks: picks && new Set(keys(picks)),
  };
}

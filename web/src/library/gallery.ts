import { fetchAsset } from "../assets";
import type { Arrival, Session } from "./session";

/** The first is what a first visit shows. */
export const examples = [
  [
    "regional-fibre",
    "Regional fibre",
    "Real towns, two hubs, and rings that keep every backup route within 250 km.",
  ],
  [
    "budget",
    "Fibre on a budget",
    "Real towns with their people. See what 15 million buys, and what 90% would cost.",
  ],
  [
    "small-town",
    "Small town",
    "A trench plan along invented streets, with a ring over both bridges to the clinic.",
  ],
  [
    "shared-bridge",
    "Shared bridge",
    "Both routes to the hospital cross one bridge. Avoiding shared ducts parts them, for 3% more.",
  ],
  ["metro", "Metro core with access rings", "A meshed core. The rings around it shrink before the search."],
  ["wind-farm", "Wind farm", "Turbines need one cable each; the substations need two routes to shore."],
  ["bow-tie", "Bow tie", "Two rings that share a site survive any cut, but not that site’s failure."],
  ["steiner-junction", "Steiner junction", "An optional site that makes the network cheaper."],
  [
    "ring-of-rings",
    "Ring of rings",
    "Series-parallel, and small enough to watch the algorithm step by step.",
  ],
  [
    "branch-and-cut",
    "Branch and cut",
    "A small mesh whose proof takes half links, a cut and a branch. Learn steps through it.",
  ],
  ["groetschel", "Grötschel counterexample", "Both paths cross a side that has no protected site."],
  ["five-thousand", "5,000 sites", "Access rings and trees on a meshed core, proved optimal in a moment."],
] as const;

export async function openExample(session: Session, file: string, arrival?: Arrival): Promise<void> {
  const response = await fetchAsset(`examples/${file}.json`);
  await session.open(await response.json(), { arrival });
}

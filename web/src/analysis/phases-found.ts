import type { DrawnPhase } from "../canvas/picture";
import { type Stroke, strokes } from "../canvas/style";
import { keysAt, type Level, type Scenario } from "../model/scenario";
import { worth } from "../ui/amounts";
import { count, inCents, money, number } from "../ui/format";
import type { NamedPhase, PhasedDesign } from "../worker/protocol";

/** The phases of a design, with its links named by key so that they can still be drawn after an edit. */
export interface Phased extends PhasedDesign {
  scenario: Scenario;
  keys: number[][];
}

export function phasedOf(scenario: Scenario, found: PhasedDesign): Phased {
  return { ...found, scenario, keys: found.phases.map(({ links }) => keysAt(scenario, links)) };
}

export function drawnPhase({ scenario, phases, keys }: Phased, shown: number): DrawnPhase {
  const strokeOf = new Map<number, Stroke>();
  const served = new Map<string, Level>();
  phases.forEach(({ links, connects, protects }, position) => {
    const others = position < shown ? strokes.earlierPhase : strokes.laterPhase;
    keys[position]?.forEach((key, i) => {
      const own = scenario.links[links[i] as number]?.kind === "drop" ? strokes.drop : strokes.phase;
      strokeOf.set(key, position === shown ? own : others);
    });
    for (const id of connects) served.set(id, position <= shown ? 1 : 0);
    if (position <= shown) for (const id of protects) served.set(id, 2);
  });
  return { strokeOf, served };
}

/** What a phase costs, and what is served by its end. */
export function phaseFigures(
  scenario: Scenario,
  phase: NamedPhase,
): Record<"cost" | "unspent" | "served" | "sites", string> {
  const { value, connected, percent } = phase;
  const sites = count(connected, "site");
  const protectedSites = phase.protected > 0 ? [`${number(phase.protected)} protected`] : [];
  const gained =
    value === undefined ? sites : `${scenario.valueUnit ? "" : "Value "}${worth(scenario, value)}`;
  return {
    cost: money(scenario, phase.cost),
    unspent: phase.unspent > 0 ? `${inCents(phase.unspent)} unspent` : "",
    served: `${gained} (${number(percent)}%)`,
    sites: [...(value === undefined ? [] : [sites]), ...protectedSites].join(", "),
  };
}

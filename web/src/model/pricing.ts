// Edits of the prices. Without a price per km there is no pricing, so the rest of it waits in `pricingAside`.
import { changeSettings } from "./edits";
import type { Pricing, Scenario, StoredScenario } from "./scenario";

/** The prices as they were typed, whether or not they are in force. */
export function pricesOf({ pricing, pricingAside }: StoredScenario): Partial<Pricing> {
  return pricing ?? pricingAside ?? {};
}

/** A price that is given as undefined is cleared, and leaves the others as they are. */
export function changePrices(scenario: Scenario, change: Partial<Pricing>): Scenario {
  const prices = { ...pricesOf(scenario), ...change };
  const { perKm, ...rest } = prices;
  if (perKm !== undefined)
    return changeSettings(scenario, { pricing: { ...prices, perKm }, pricingAside: undefined });
  const hasRest = Object.values(rest).some((price) => price !== undefined);
  return changeSettings(scenario, { pricing: undefined, pricingAside: hasRest ? rest : undefined });
}

// Edits of the prices. Without a price per km there is no pricing, so the rest of it waits in `pricingAside`.
import { changeSettings } from "./edits";
import type { Pricing, Rate, Scenario, StoredScenario } from "./scenario";

const isAmount = (value: unknown): boolean => typeof value === "number" && value >= 0;
const isRate = (rate?: Rate): boolean =>
  typeof rate?.field === "string" && typeof rate.value === "string" && isAmount(rate.perKm);

/** It has a price, and all that it has are well formed. Any other value under that name is another program's. */
function isAside(member: unknown): member is Partial<Pricing> {
  const { perKm, rates, detour, dropCost, dropPerKm }: Partial<Pricing> = member ?? {};
  const fits = [detour, dropCost, dropPerKm].filter((price) => price !== undefined).map(isAmount);
  if (rates !== undefined) fits.push(Array.isArray(rates) && rates.every(isRate));
  return perKm === undefined && fits.length > 0 && fits.every(Boolean);
}

/** The prices as they were typed, whether or not they are in force. */
export function pricesOf({ pricing, pricingAside }: StoredScenario): Partial<Pricing> {
  return pricing ?? (isAside(pricingAside) ? pricingAside : {});
}

/** A price that is given as undefined is cleared, and leaves the others as they are. */
export function changePrices(scenario: Scenario, change: Partial<Pricing>): Scenario {
  const prices = { ...pricesOf(scenario), ...change };
  const { perKm, ...rest } = prices;
  const pricing = perKm === undefined ? undefined : { ...prices, perKm };
  const isNameTaken = scenario.pricingAside !== undefined && !isAside(scenario.pricingAside);
  if (isNameTaken) return changeSettings(scenario, { pricing });
  const hasRest = Object.values(rest).some((price) => price !== undefined);
  const aside = isAside(rest) ? rest : { ...rest, detour: 1 }; // the user's own members need a price beside them
  return changeSettings(scenario, { pricing, pricingAside: hasRest && !pricing ? aside : undefined });
}

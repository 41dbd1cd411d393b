import { html, nothing } from "lit-html";
import { Query } from "../analysis/query";
import { hasFurtherPrices, key, type Link, linkIndex, type Pricing, type Scenario } from "../model/scenario";
import { money } from "../ui/format";
import { rateName } from "../ui/rates";
import type { Client } from "../worker/client";
import type { Tariff } from "../worker/protocol";
import { followsLength } from "../worker/revision";

function explain(scenario: Scenario, pricing: Pricing, { fixed, perKm, rate, isForDrops }: Tariff): string {
  const price = `${money(scenario, perKm)} per km`;
  if (isForDrops) return `Priced as a drop: ${money(scenario, fixed)}, and ${price}.`;
  const matched = pricing.rates?.[rate];
  return matched
    ? `Priced at ${price}, the rate for ${rateName(matched)}.`
    : `Priced at ${price}: no rate matches it.`;
}

/** Says which of several prices a link pays. */
export class TariffNote {
  private readonly query: Query<Tariff>;

  constructor(
    private readonly solver: Client,
    repaint: () => void,
  ) {
    this.query = new Query(repaint);
  }

  view(scenario: Scenario, link: Link): unknown {
    const { pricing } = scenario;
    if (!hasFurtherPrices(pricing) || !followsLength(link)) return nothing;
    const params = { link: linkIndex(scenario.links).get(link[key]) ?? -1 };
    const tariff = this.query.ask([pricing, link], (signal) =>
      this.solver.call("tariff", { scenario, params, signal }),
    );
    return tariff ? html`<p class="note">${explain(scenario, pricing, tariff)}</p>` : this.query.waiting();
  }
}

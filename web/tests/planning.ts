// Small networks for the rules. Costs are typed, and a unit of the plane is a kilometre.
import type { Editor } from "./fixtures";

/** Sites as "A2:0,0", with the level after the name, and links as "AB:10". */
export function network(sites: string, links: string, settings: object = {}) {
  const nodes = sites.split(" ").map((site) => {
    const [x, y] = site.slice(3).split(",").map(Number);
    return { id: site[0], require: Number(site[1]), x, y };
  });
  const linkOf = (link: string) => ({ source: link[0], target: link[1], cost: Number(link.slice(3)) });
  return { name: "Plan", nodes, links: links.split(" ").map(linkOf), ...settings };
}

/** The cheapest design is the outer ring, for 60. The chord A–D halves it, for 25 more. */
export const loop = (settings?: object) =>
  network(
    "A2:0,0 B2:10,20 C2:90,20 D2:100,0 E2:90,-20 F2:10,-20",
    "AB:10 BC:10 CD:10 DE:10 EF:10 FA:10 AD:25",
    settings,
  );

export async function openPlan(editor: Editor, scenario: object, cost: number) {
  await editor.visit();
  await editor.open(scenario);
  await editor.costs(cost);
}

export function rulesInForce({ page }: Editor) {
  return page.getByRole("list", { name: "Rules in force" }).getByRole("listitem");
}

export async function addRule(editor: Editor, name: string) {
  await editor.button("Add a rule").click();
  await editor.page.getByRole("list", { name: "Rules to add" }).getByRole("button", { name }).click();
}

import type { Scenario } from "./scenario";

/** Nothing that is computed reads the title. The saved design does not count, as every edit drops it. */
export function differOnlyInTitle(a: Scenario, b: Scenario): boolean {
  const fields = Object.keys({ ...a, ...b }) as (keyof Scenario)[];
  return (
    a.name !== b.name &&
    fields.every((field) => a[field] === b[field] || field === "name" || field === "design")
  );
}

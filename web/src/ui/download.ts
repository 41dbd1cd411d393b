import type { Scenario } from "../model/scenario";

export function saveFile({ name }: Scenario, extension: string, contents: Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(contents);
  link.download = `${name?.trim() || "scenario"}.${extension}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** It needs neither the server nor the solver. */
export function saveScenario(scenario: Scenario): void {
  saveFile(scenario, "json", new Blob([JSON.stringify(scenario, null, 1)], { type: "application/json" }));
}

import { html, nothing } from "lit-html";
import { hasLimits } from "../model/hubs";
import type { LiveAnswer } from "../worker/live";

/** In seconds. */
const longerPatience = 60;

/** While a design is not proved: what the search is doing, and one button to hold it or go on. */
export function searchState(live: LiveAnswer): unknown {
  const { current, search } = live;
  if (current?.status === "unknown") {
    return html`<div class="search"><p class="note">A longer search may settle it.</p>
      <button @click=${() => live.solve(longerPatience)}>Keep searching</button></div>`;
  }
  if (!current || search === "ended") return nothing;
  const isRunning = search === "running";
  const state = isRunning
    ? "Best design so far. Still searching."
    : "Best design found. It meets every rule.";
  const outlook = isRunning && hasLimits(current.scenario) ? " With limits, a proof may never come." : "";
  return html`<div class="search"><p class="note">${state}<span class="outlook">${outlook}</span></p>
    <button @click=${() => live.setPaused(isRunning)}>${isRunning ? "Stop" : "Keep searching"}</button></div>`;
}

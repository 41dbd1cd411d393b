import type { StoredScenario } from "../model/scenario";
import { forgetLink, type ShortLink } from "./store";

const patience = 60_000;

async function request(path: string, init: RequestInit, alsoFine?: number): Promise<Response> {
  const response = await fetch(`/api/scenarios${path}`, {
    ...init,
    signal: AbortSignal.timeout(patience),
  }).catch(() => {
    throw new Error("The server cannot be reached");
  });
  if (response.ok || response.status === alsoFine) return response;
  const refusal: { error?: string } = await response.json().catch(() => ({}));
  throw new Error(refusal.error ?? `The server answered ${response.status}`);
}

export async function makeShortLink(scenario: StoredScenario): Promise<ShortLink> {
  const init = {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(scenario),
  };
  return {
    ...(await (await request("", init)).json()),
    name: scenario.name || "Untitled",
    created: Date.now(),
  };
}

export async function fetchShared(id: string): Promise<string> {
  return await (await request(`/${encodeURIComponent(id)}`, {})).text();
}

export async function deleteShortLink({ id, deleteToken }: ShortLink): Promise<void> {
  await request(`/${id}`, { method: "DELETE", headers: { Authorization: `Bearer ${deleteToken}` } }, 404);
  await forgetLink(id);
}

import type { StoredScenario } from "../model/scenario";
import { forgetLink, type ShortLink } from "./store";

const patience = 60_000;
const unreachable = "The server cannot be reached";

/** Gives the body of an answer of Twinpath's own server. A proxy or a sign-in page can send any status. */
async function request(path: string, init: RequestInit, expected: number[]): Promise<string> {
  const signal = AbortSignal.timeout(patience);
  const response = await fetch(`/api/scenarios${path}`, { ...init, signal }).catch(() => {
    throw new Error(unreachable);
  });
  if (!response.headers.has("Twinpath-Api")) {
    if (response.status === 413) throw new Error("The scenario is too large for a proxy before the server");
    throw new Error(`${unreachable}: a proxy or a sign-in page answered instead (${response.status})`);
  }
  if (!expected.includes(response.status)) {
    const refusal: { error?: string } = await response.json().catch(() => ({}));
    throw new Error(refusal.error ?? `The server answered ${response.status}`);
  }
  return await response.text().catch(() => {
    throw new Error("The server’s answer broke off");
  });
}

export async function makeShortLink(scenario: StoredScenario): Promise<ShortLink> {
  const init = {
    method: "POST",
    headers: { "Content-Type": "application/json" },
    body: JSON.stringify(scenario),
  };
  const receipt = JSON.parse(await request("", init, [201]));
  return { ...receipt, name: scenario.name || "Untitled", created: Date.now() };
}

export async function fetchShared(id: string): Promise<string> {
  return await request(`/${encodeURIComponent(id)}`, {}, [200]).catch((cause) => {
    throw new Error("This short link cannot be opened", { cause });
  });
}

/** The token is the only way to delete the link, so it is kept until the server says that the link is gone. */
export async function deleteShortLink({ id, deleteToken }: ShortLink): Promise<void> {
  const init = { method: "DELETE", headers: { Authorization: `Bearer ${deleteToken}` } };
  await request(`/${id}`, init, [204, 404]).catch((cause) => {
    throw new Error("The link may still work, so it stays in the list", { cause });
  });
  await forgetLink(id);
}

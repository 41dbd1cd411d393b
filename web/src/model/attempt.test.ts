import { expect, test } from "vitest";
import { handedIn, received } from "./attempt";
import { indicesOf, keysAt, type Scenario, withKeys } from "./scenario";
import { newStudy } from "./study";

const statuses = [undefined, "built", "required", "excluded", undefined] as const;
const scenario = withKeys({
  version: 1,
  nodes: ["A", "B"].map((id) => ({ id, require: 1 })),
  links: statuses.map((status) => ({ source: "A", target: "B", cost: 1, status })),
  design: [0, 1, 2],
});

function picksIn(sent: unknown): number[] | undefined {
  const [opened, { picks }] = received(withKeys(JSON.parse(JSON.stringify(sent))), newStudy);
  return picks && indicesOf(opened, picks);
}

test("work that is handed in has the picks for its design, and opens with them", () => {
  const sent: Scenario = handedIn(scenario, { ...newStudy, picks: new Set(keysAt(scenario, [2, 4])) });
  expect(sent.design).toEqual([1, 2, 4]);
  expect(picksIn(sent)).toEqual([2, 4]);
  expect(received(sent, newStudy)[0]).toMatchObject({ design: undefined, attempt: undefined });
});

test("picks that no student could make are left out", () => {
  const { attempt } = handedIn(scenario, { ...newStudy, picks: new Set() });
  const picks = [0, 0, 1, 3, 99, -1, "length", null];
  expect(picksIn({ ...scenario, attempt: { ...attempt, picks } })).toEqual([2, 0]);
});

test("picks count for nothing once another program has changed the links", () => {
  const sent = handedIn(scenario, { ...newStudy, picks: new Set(keysAt(scenario, [0])) });
  expect(picksIn({ ...sent, links: sent.links.map((link) => ({ ...link, cost: 2 })) })).toEqual([2, 0]);
  expect(picksIn({ ...sent, links: sent.links.slice(1) })).toBeUndefined();
});

test("a member of that name that is no attempt starts no exercise", () => {
  for (const attempt of [3, null, "first", { picks: 2 }, { picks: [0], by: "our own tool" }])
    expect(received({ ...scenario, attempt }, newStudy)).toEqual([{ ...scenario, attempt }, newStudy]);
});

test("an exercise that was left does not begin again after a reload", () => {
  const sent = handedIn(scenario, { ...newStudy, picks: new Set() });
  expect(received(sent, { ...newStudy, showsAnswer: false })[1].picks).toBeUndefined();
});

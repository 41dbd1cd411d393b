import type { Answer, Verdict } from "./protocol";

/** What is kept of an answer that took a search. Only the worker can tell which scenarios it holds for. */
export function verdictOf(answer?: Answer): Verdict | undefined {
  if (!answer?.problem) return undefined;
  const { problem, status, design, cost, value, bound, goal, goalBound } = answer;
  const { method, seconds, statistics, reason, notices, enoughBudget } = answer;
  const figures = { cost, value, bound, goal, goalBound, enoughBudget };
  return { problem, status, design, ...figures, method, seconds, statistics, reason, notices };
}

import type { Result } from "../worker/protocol";
import type { Solved } from "../worker/solved";

/** What an answer reaches and what is proved of it, for a question to be held against. */
export function figuresOf({ status, cost, bound, goal, goalBound, value }: Solved): Partial<Result> {
  return { status, cost, bound, goal, goalBound, value };
}

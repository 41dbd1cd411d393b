import { collator, folded } from "../ui/letters";
import { type DecimalMark, numberIn } from "../ui/numbers";

export type Value = string | number | undefined;

/** It is given a cell's value, and the text that stands for it. */
export type Test = (value: Value, text: string) => boolean;

/** Each with the signs of the differences that pass it. */
const operators: Record<string, readonly number[]> = {
  ">=": [0, 1],
  "<=": [-1, 0],
  "!=": [-1, 1],
  "<>": [-1, 1],
  "==": [0],
  "≥": [0, 1],
  "≤": [-1, 0],
  "≠": [-1, 1],
  ">": [1],
  "<": [-1],
  "=": [0],
};
const operator = new RegExp(`(${Object.keys(operators).join("|")})`);

function containing(wanted: string, mark?: DecimalMark): Test {
  const [part, figure] = [folded(wanted), numberIn(wanted, mark)];
  return (value, text) => (figure !== undefined && value === figure) || folded(text).includes(part);
}

function comparing(signs: readonly number[], wanted: string, mark?: DecimalMark): Test {
  const [whole, figure] = [folded(wanted), numberIn(wanted, mark)];
  const isOrder = signs.includes(1) !== signs.includes(-1);
  if (isOrder && whole === "") return () => true; // it is still being typed
  return (value, text) => {
    if (figure !== undefined && typeof value === "number") return signs.includes(Math.sign(value - figure));
    if (!isOrder) return (folded(text) === whole) === signs.includes(0);
    const isText = figure === undefined && typeof value === "string" && value !== "";
    return isText && signs.includes(Math.sign(collator.compare(folded(text), whole)));
  };
}

/** A filter is a part of the text, or comparisons that must all hold, as in "> 5,000 <= 9,000". */
export function testOf(filter: string, mark?: DecimalMark): Test {
  const [start = "", ...parts] = filter.split(operator);
  if (start.trim() !== "" || parts.length === 0) return containing(filter, mark);
  const tests = parts.flatMap((part, i) =>
    i % 2 === 0 ? comparing(operators[part] ?? [], parts[i + 1] ?? "", mark) : [],
  );
  return (value, text) => tests.every((test) => test(value, text));
}

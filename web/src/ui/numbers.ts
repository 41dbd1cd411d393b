// Numbers as people write them, in fields and in their own columns.

export type DecimalMark = "." | ",";

const forms: Record<DecimalMark, RegExp> = {
  ".": /^[-+]?(([1-9]\d{0,2}(,\d{3})+|\d+)(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ",": /^[-+]?([1-9]\d{0,2}(\.\d{3})+|\d+)(,\d*)?$/,
};

function readWith(mark: DecimalMark, text: string): number | undefined {
  const digits = text.replace(/[\s'’]/g, "").replace("−", "-");
  if (!forms[mark].test(digits)) return undefined;
  return Number(mark === "." ? digits.replaceAll(",", "") : digits.replaceAll(".", "").replace(",", "."));
}

/** The mark only settles what could be either, as 5,000 could. */
export function numberIn(text: string, mark: DecimalMark = "."): number | undefined {
  return readWith(mark, text) ?? readWith(mark === "." ? "," : ".", text);
}

/** It is the comma if more of a column's texts need that than a point. */
export function markOf(texts: readonly string[]): DecimalMark {
  const readable = (mark: DecimalMark): number =>
    texts.filter((text) => readWith(mark, text) !== undefined).length;
  return readable(",") > readable(".") ? "," : ".";
}

/** One mark before three digits, as in 42.000 and 1,234, may part the decimals or the thousands. */
const twoWays = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
/** A space parts thousands, and nothing else: "12 5" is a slip. */
const strayGap = /\d[\s'’]+(?!\d{3}(?!\d))\d/;

/** For what is never in the thousands, such as degrees, so that a lone mark is the decimal one. */
export function readSmallNumber(text: string): number | undefined {
  if (text.trim() === "") return undefined;
  const value = strayGap.test(text) ? undefined : numberIn(text, text.includes(".") ? "." : ",");
  if (value === undefined || !Number.isFinite(value)) throw new Error(`“${text}” is not a number`);
  return value;
}

/** What was typed in a field, or nothing if it is empty. It takes a decimal point or comma, but never guesses. */
export function readNumber(text: string): number | undefined {
  const value = readSmallNumber(text);
  if (!twoWays.test(text.replace(/\s/g, ""))) return value;
  const large = numberIn(text.replace(/[.,]/, ""));
  const advice = twoWays.test(String(value)) ? `${large} or ${value}0` : "one of those";
  throw new Error(`“${text.trim()}” could be ${large} or ${value}. Type ${advice}`);
}

export function readAmount(text: string): number | undefined {
  const amount = readNumber(text);
  if (amount !== undefined && amount < 0) throw new Error(`“${text}” is below 0`);
  return amount;
}

const exact = JSON as JSON & { rawJSON?: (text: string) => unknown };
const ownNumbers = new Set([
  "cost",
  "length",
  "x",
  "y",
  "perKm",
  "detour",
  "kmPerUnit",
  "bound",
  "low",
  "high",
]);

/** JSON.parse, but a user's long whole number, such as an id, is written back with all its digits. */
export function parseJson<T>(text: string): T {
  const { rawJSON } = exact;
  if (!rawJSON || !/[:,[]\s*-?\d{16,}\s*[,}\]]/.test(text)) return JSON.parse(text);
  return JSON.parse(text, (name: string, value: unknown, context?: { source?: string }) => {
    const isLong = Number.isInteger(value) && !Number.isSafeInteger(value) && !ownNumbers.has(name);
    return isLong && context?.source ? rawJSON(context.source) : value;
  });
}

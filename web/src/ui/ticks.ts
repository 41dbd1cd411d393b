export interface Tick {
  value: number;
  text: string;
}

const mostTicks = 5;

/** The largest of 1, 2 and 5 times a power of ten that is no more than a positive number. */
export function roundBelow(most: number): number {
  const power = 10 ** Math.floor(Math.log10(most));
  return power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
}

/** A few round values of an axis, each with the figures that tell it from the next. */
export function ticksWithin(low: number, high: number, isWhole = false): Tick[] {
  const format = new Intl.NumberFormat("en", {
    notation: high < 100_000 ? "standard" : "compact",
    maximumSignificantDigits: high > low ? 12 : 3,
  });
  const tick = (value: number): Tick => ({ value, text: format.format(value) });
  if (high <= low) return [tick(low)];
  const least = Math.max((high - low) / mostTicks, isWhole ? 1 : 0);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((times) => times * power >= least) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => tick((first + i) * step));
}

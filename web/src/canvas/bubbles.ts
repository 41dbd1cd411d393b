// A site with a value has a bubble around its marker, whose area grows in step with that value.
import { memo } from "../model/scenario";
import { roundBelow } from "../ui/ticks";
import type { Scene } from "./scene";

/** Radii in pixels at full scale: of a value near 0, and at most of the mean value and of the largest. */
const radii = { least: 5, mean: 12, largest: 56 };
/** In pixels. A smaller one would hide behind its marker, and thousands of them take time. */
export const smallestBubble = 2.5;
/** In pixels. The legend has room for this. */
const largestSample = 11;

const areaOf = (radius: number): number => radius ** 2 - radii.least ** 2;

const survey = memo(({ sites }: Scene): { largest: number; areaPerValue: number } => {
  let [largest, total, valued] = [0, 0, 0];
  for (const { value } of sites) {
    largest = Math.max(largest, value);
    total += value;
    if (value > 0) valued++;
  }
  const fitting = Math.min(areaOf(radii.largest) / largest, (areaOf(radii.mean) * valued) / total);
  // It comes in steps, so that one edited value does not change every mark.
  return { largest, areaPerValue: 2 ** (Math.floor(4 * Math.log2(fitting)) / 4) };
});

export function hasBubbles(scene: Scene): boolean {
  return survey(scene).largest > 0;
}

/** In pixels at full scale. It is 0 without a value. */
export function bubbleRadius(scene: Scene, value: number): number {
  return value > 0 ? Math.sqrt(radii.least ** 2 + value * survey(scene).areaPerValue) : 0;
}

/** A round value for the legend: the largest that the sites reach, and whose bubble fits there. */
export function sampleValue(scene: Scene, scale: number): number | undefined {
  const { largest, areaPerValue } = survey(scene);
  if (largest === 0) return undefined;
  const most = Math.min(largest, areaOf(largestSample / scale) / areaPerValue);
  return most > 0 ? roundBelow(most) : undefined;
}

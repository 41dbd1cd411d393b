export const quantile = (values: number[], share: number) =>
  values.toSorted((a, b) => a - b)[Math.ceil(share * values.length) - 1];

export const print = (name: string, value: number, unit: string) =>
  console.log(`    ${name}: ${value.toFixed(1)} ${unit}`);

import { expect, test } from "vitest";
import { amountText, readMoney, readPrice, readValue, worth } from "./amounts";

test.each([
  ["50 million", 50e6],
  ["2,3M", 2_300_000],
  ["1.1bn", 1_100_000_000],
  ["300 k", 300_000],
  ["5e6", 5e6],
  ["1,200,400", 1_200_400],
  ["23.000.000", 23e6],
  ["1.234,5", 1234.5],
  ["12.3450", 12.345],
  ["0.250", 0.25],
  ["0", 0],
  [" ", undefined],
])("%s is read as %d", (text, amount) => expect(readMoney({}, text)).toBe(amount));

test.each([
  ["-5m", "below 0"],
  ["12 apples", "“12 apples” is not a number"],
  ["3 constructor", "not a number"],
  ["12,400", "could be 12400 or 12.4."],
  ["500,000", "could be 500000 or 500."],
  ["€40.000", "could be 40000 or 40."],
  ["12.345", "could be 12345 or 12.345. Type 12345 or 12.3450"],
  ["1.2.3", "not a number"],
  ["1e16", "too large"],
  ["1e308 bn", "too large"],
  ["1e-9", "below a millionth"],
])("%s is refused", (text, why) => expect(() => readMoney({}, text)).toThrow(why));

test.each([0, 12.5, 50_000, 999_999.25, 1e6, 8_210_000, 52_345_678.03, 3e12])(
  "%d reads back from its field",
  (amount) => expect(readMoney({}, amountText(amount))).toBe(amount),
);

test.each([
  ["EUR", "€60m", 60e6],
  ["EUR", "60 million eur", 60e6],
  ["EUR", " 2,5 € ", 2.5],
  ["BRL", "R$ 300k", 300_000],
  ["SEK", "40 kr", 40],
  ["£", "£1.5bn", 1.5e9],
  ["crowns", "5k crowns", 5000],
  [undefined, "$7", 7],
  ["EUR", "€22m EUR", 22e6],
  ["MMK", "500k", 500_000],
  ["M", "20m", 20e6],
  ["N", "30 million", 30e6],
  ["EUR", "", undefined],
])("in %s, %s is read as %d", (currency, text, amount) => expect(readMoney({ currency }, text)).toBe(amount));

test.each([
  ["EUR", "$60m", "“$60m” is not a number such as 2500 or 2.5 million EUR"],
  ["EUR", "60 USD", "not a number"],
  ["EUR", "€", "not a number"],
  ["EUR", "6€0", "not a number"],
  ["EUR", "€-5", "below 0"],
])("in %s, %s is refused", (currency, text, why) => expect(() => readMoney({ currency }, text)).toThrow(why));

test.each([
  [1, "people", "1 person"],
  [1, "homes", "1 home"],
  [2, "homes", "2 homes"],
  [1, "premises", "1 premises"],
  [1, "kbps", "1 kbps"],
])("%d of %s is %s", (value, valueUnit, text) => expect(worth({ valueUnit }, value)).toBe(text));

test("a price may say that it is per km", () => {
  expect(["€20k/km", "20,5 EUR per km", ""].map((text) => readPrice({ currency: "EUR" }, text))).toEqual([
    20_000,
    20.5,
    undefined,
  ]);
  expect(() => readPrice({}, "/km")).toThrow("not a number");
});

test("a value may name its unit, and is money only without one", () => {
  const counted = { currency: "EUR", valueUnit: "people" };
  expect(readValue(counted, "12.4k people")).toBe(12_400);
  expect(() => readValue(counted, "€5k")).toThrow("2.5 million people");
  expect(readValue({ currency: "EUR" }, "€5k")).toBe(5000);
});

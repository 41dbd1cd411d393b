import { expect, test } from "vitest";
import { folded } from "./letters";

test.each([
  ["Šiauliai", "siauliai"],
  ["Łódź", "lodz"],
  ["TROMSØ", "tromso"],
  ["Gießen", "GIESSEN"],
  ["Ærøskøbing", "aeroskobing"],
  ["Þórshöfn", "thorshofn"],
  ["Đà Nẵng", "da nang"],
  ["İstanbul", "istanbul"],
  ["Diyarbakır", "diyarbakir"],
  ["L’Haÿ", "l'hay"],
  ["Βόλος", "ΒΟΛΟΣ"],
])("%s is found by typing %s", (name, typed) => {
  expect(folded(name)).toBe(folded(typed));
});

test("other letters stay apart", () => {
  expect(folded(" Київ 東京 ")).toBe("киів 東京");
});

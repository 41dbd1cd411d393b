/** Letters that Unicode does not take apart into a plain letter and an accent. */
const plain: Record<string, string> = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ħ: "h",
  ı: "i",
  ŋ: "n",
  ŧ: "t",
  ə: "e",
  ς: "σ",
  "’": "'",
  ʻ: "'",
  "–": "-",
};
const special = new RegExp(`[${Object.keys(plain).join("")}]`, "g");

/** The order of names, in which C9 comes before C10. */
export const collator = new Intl.Collator(undefined, { numeric: true });

/** Text as it is searched: without case or accents, as any keyboard can type it. */
export function folded(text: string): string {
  const bare = text.normalize("NFKD").toLowerCase().replace(/\p{M}/gu, "");
  return bare.replace(special, (letter) => plain[letter] ?? letter).trim();
}

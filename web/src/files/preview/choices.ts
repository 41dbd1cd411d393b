import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { readPrice } from "../../ui/amounts";
import { type Choice, checkbox, menu } from "../../ui/fields";
import { count, number } from "../../ui/format";
import { readAmount } from "../../ui/numbers";
import { costFollowsLength, type Imported, type ImportOptions, type Mapping } from "../../worker/protocol";
import { entry, labelled } from "./controls";
import type { Reading } from "./reading";

type NamesOf<T> = {
  [Name in keyof ImportOptions]-?: ImportOptions[Name] extends T | undefined ? Name : never;
};
type OptionOf<T> = NamesOf<T>[keyof ImportOptions];

interface Offer {
  option: keyof ImportOptions;
  applies(found: Imported): unknown;
  view(reading: Reading, found: Imported): TemplateResult;
}

function amount(
  option: OptionOf<number>,
  label: string,
  placeholder: (found: Imported) => string,
  read: (text: string, found: Imported) => number | undefined = readAmount,
) {
  const view = (reading: Reading, found: Imported): TemplateResult =>
    entry({
      label,
      placeholder: placeholder(found),
      numeric: true,
      value: reading.options[option],
      commit: (text) => reading.choose({ ...reading.options, [option]: read(text, found) }),
    });
  return { option, view };
}

function oneOf(option: OptionOf<string>, label: string, all: (found: Imported) => Choice<string>[]) {
  const view = (reading: Reading, found: Imported): TemplateResult => {
    const pick = (value: string): void =>
      reading.choose({ ...reading.options, [option]: value || undefined });
    return labelled(label, menu(label, all(found), reading.options[option] ?? "", pick));
  };
  return { option, view };
}

function whether(option: OptionOf<boolean>, label: (found: Imported) => string) {
  const view = (reading: Reading, found: Imported): TemplateResult =>
    checkbox(label(found), !!reading.options[option], (on) =>
      reading.choose({ ...reading.options, [option]: on }),
    );
  return { option, view };
}

function system(reading: Reading, found: Imported): TemplateResult {
  const field = entry({
    label: "Coordinate system",
    value: reading.options.crs,
    placeholder: found.crs,
    commit: (text) => reading.choose({ ...reading.options, crs: text || undefined }),
  });
  return html`<div class="long">${field}</div>`;
}

const priceField = amount(
  "costPerKm",
  "Price per km",
  ({ scenario }) => String(scenario?.pricing?.perKm ?? "none"),
  (text, { scenario }) => readPrice(scenario ?? {}, text),
);

/** Without a price the reader takes 1, which makes a cost a length. The field then stands out like a question. */
function price(reading: Reading, found: Imported): TemplateResult {
  const isWanted = reading.options.costPerKm === undefined && found.scenario?.pricing?.perKm === 1;
  return html`<div class=${isWanted ? "wanted" : nothing}>${priceField.view(reading, found)}</div>`;
}

/** The user may know better than the reader what the mark in 1.250 is. */
function showsThreeDigitsAfterAMark({ header, columns, sample }: Mapping): boolean {
  const names = [columns.cost, columns.length, columns.value, columns.protectedValue];
  const amounts = names.map((name) => header.indexOf(name ?? ""));
  return !!sample?.some((row) => amounts.some((at) => /\d[.,]\d{3}(?!\d)/.test(row[at] ?? "")));
}

const offers: Offer[] = [
  {
    option: "costPerKm",
    view: price,
    applies: ({ scenario, update }) =>
      scenario?.links.some(
        ({ cost, costFrom = "typed" }) => cost === undefined || (!update && costFollowsLength[costFrom]),
      ),
  },
  {
    ...oneOf("suggest", "Suggest links", ({ update }) => [
      ["", update ? "If others were" : "If there are none"],
      ["neighbours", "To neighbours"],
      ["all", "All pairs"],
      ["none", "No"],
    ]),
    applies: ({ scenario, update }) =>
      update
        ? update.added?.some(({ kind }) => kind === "site")
        : scenario?.links.length === 0 || scenario?.nodes.some((site) => (site.lon ?? site.x) !== undefined),
  },
  {
    ...oneOf("decimal", "Decimal mark", () => [
      ["", "Automatic"],
      ["point", "Point: 1,234.5"],
      ["comma", "Comma: 1.234,5"],
    ]),
    applies: ({ tables, formats }) =>
      formats.some((format) => format === "table" || format === "workbook") &&
      tables.some(showsThreeDigitsAfterAMark),
  },
  {
    ...oneOf("lengthUnit", "Unit of lengths", () => [
      ["", "Automatic"],
      ["km", "Kilometres"],
      ["m", "Metres"],
      ["mi", "Miles"],
      ["ft", "Feet"],
      ["yd", "Yards"],
      ["nmi", "Nautical miles"],
      ["measure", "Measure the map"],
    ]),
    applies: ({ tables }) => tables.some(({ columns }) => columns.length),
  },
  {
    option: "crs",
    view: system,
    applies: ({ crs, tables }) =>
      crs && (!crs.startsWith("EPSG:4326") || tables.some(({ columns }) => columns.x)),
  },
  {
    ...amount("kmPerUnit", "km per unit", ({ scenario }) => String(scenario?.kmPerUnit ?? 1)),
    applies: ({ scenario, update }) => !update && scenario?.nodes.some((site) => site.x !== undefined),
  },
  {
    ...amount("snapMetres", "Mend gaps up to, m", ({ snapMetres = 0 }) =>
      number(Number(snapMetres.toFixed(1))),
    ),
    applies: ({ snapped, gaps }) => snapped || gaps?.length,
  },
  {
    ...oneOf("encoding", "Encoding", ({ encoding = "", encodings = [] }) => [
      ["", "Automatic"],
      ...[...new Set([encoding, ...encodings])].sort().map((name) => [name, name] as const),
    ]),
    applies: ({ encoding }) => encoding,
  },
  {
    ...oneOf("mirrored", "A link listed twice", () => [
      ["", "Automatic"],
      ["merge", "Is one link"],
      ["keep", "Is two links"],
    ]),
    applies: ({ mirrored }) => mirrored,
  },
  {
    ...whether("joinCrossings", ({ crossings = 0 }) => `Join lines at ${count(crossings, "crossing")}`),
    applies: ({ crossings }) => crossings,
  },
  {
    ...whether("skipHidden", ({ hiddenRows = 0 }) => `Leave out ${count(hiddenRows, "hidden row")}`),
    applies: ({ hiddenRows }) => hiddenRows,
  },
];

/** Offers an option once it applies. It then stays in its place, since using it may be why it no longer does. */
export class Choices {
  /** Each with the last reading to which it applied. */
  private readonly offered = new Map<Offer, Imported>();
  private seen?: Imported;

  constructor(private readonly reading: Reading) {}

  /** With other files, only what the user has set stays. */
  forget(): void {
    for (const offer of this.offered.keys()) {
      if (this.reading.options[offer.option] === undefined) this.offered.delete(offer);
    }
  }

  view(): unknown {
    const { reading } = this;
    const { found } = reading;
    if (found && found !== this.seen) {
      for (const offer of offers) {
        if (offer.applies(found) || (found.ask === offer.option && !found.question))
          this.offered.set(offer, found);
      }
    }
    this.seen = found;
    const isAsked = ({ option }: Offer): boolean =>
      option !== "lengthUnit" && reading.questions.some(({ ask }) => ask === option);
    // Among streets no links are suggested.
    const isVoid = ({ option }: Offer): boolean => option === "suggest" && !!found?.scenario?.drops;
    const shown = [...this.offered].filter(([offer]) => !isAsked(offer) && !isVoid(offer));
    if (shown.length === 0) return nothing;
    return html`<section class="options" aria-label="Choices">${repeat(
      shown,
      ([{ option }]) => option,
      ([offer, applied]) => offer.view(reading, applied),
    )}</section>`;
  }
}

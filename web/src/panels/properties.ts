// The fields of sites and links, which the Edit tab and the tables share.
import { costField, setName } from "../drawing/actions";
import { changeDucts, namedDuctsOf, readDuctNames } from "../model/ducts";
import type { Editor } from "../model/editor";
import { changeLinks, changeSites } from "../model/edits";
import { type Places, placesOf } from "../model/places";
import { type Link, nameOf, type Scenario, type Site, type Status, statuses } from "../model/scenario";
import { type Choice, common, type Field } from "../ui/fields";
import { capitalised } from "../ui/format";
import { readAmount, readNumber, readSmallNumber } from "../ui/numbers";

const axes = {
  lon: { label: "Longitude", limit: 360, read: readSmallNumber },
  lat: { label: "Latitude", limit: 90, read: readSmallNumber },
  x: { label: "x", limit: Infinity, read: readNumber },
  y: { label: "y", limit: Infinity, read: readNumber },
};

type Axis = keyof typeof axes;

export const statusChoices = statuses.map((status): Choice<Status> => [status, capitalised(status)]);

export function nameField(editor: Editor, site: Site): Field {
  return { label: "Name", value: nameOf(site), commit: (text) => setName(editor, site, text) };
}

/** The two coordinates of a real position, in the kind that the scenario uses. */
export function axesOf(scenario: Scenario): Axis[] {
  return placesOf(scenario).kind === "globe" ? ["lon", "lat"] : ["x", "y"];
}

/** A site that is only drawn takes its other coordinate from where it is drawn. */
function drawnPosition(places: Places, site: Site): Partial<Site> {
  if (places.real(site) || !site.draw) return {};
  return places.kind === "globe" ? places.fieldsAt(site.draw) : { x: site.draw.x, y: -site.draw.y };
}

export function positionField(editor: Editor, site: Site, axis: Axis): Field {
  const { label, limit, read } = axes[axis];
  const commit = (text: string): void => {
    const value = read(text);
    if (value === undefined) throw new Error("A position needs a number");
    if (Math.abs(value) > limit) throw new Error(`${value} is beyond ${limit} degrees`);
    const position = { ...drawnPosition(placesOf(editor.scenario), site), [axis]: value };
    editor.edit(changeSites(editor.scenario, new Set([site.id]), () => position));
  };
  return { label, value: site[axis], placeholder: "unknown", commit };
}

export function linkFields(
  editor: Editor,
  links: Link[],
  keys: ReadonlySet<number>,
): Record<"cost" | "length" | "risks" | "label", Field> {
  const change = (fields: Partial<Link>): void => editor.edit(changeLinks(editor.scenario, keys, fields));
  return {
    cost: costField(editor, links),
    length: {
      label: "Length, km",
      numeric: true,
      placeholder: "as drawn",
      value: common(links, (link) => link.length),
      commit: (text) => change({ length: readAmount(text) }),
    },
    risks: {
      label: "Shared ducts",
      value: common(links, (link) => namedDuctsOf(link).join("; ")),
      commit: (text) => editor.edit(changeDucts(editor.scenario, keys, () => readDuctNames(text))),
    },
    label: {
      label: "Label",
      value: common(links, (link) => link.label),
      commit: (text) => change({ label: text.trim() || undefined }),
    },
  };
}

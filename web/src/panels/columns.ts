import { setLevel, setStatus } from "../drawing/actions";
import type { Editor } from "../model/editor";
import { key, type Link, levelNames, levels, linkName, nameOf, type Site, siteName } from "../model/scenario";
import { input, menu } from "../ui/fields";
import type { Toasts } from "../ui/toasts";
import { followsLength } from "../worker/revision";
import { axesOf, linkFields, nameField, positionField, statusChoices } from "./properties";

export interface Column<T> {
  name: string;
  /** What it is sorted by, and what it shows if it has no cell. */
  value(item: T): string | number | undefined;
  cell?(item: T): unknown;
}

export interface Table<T> {
  items: readonly T[];
  columns: Column<T>[];
  id(item: T): string | number;
  name(item: T): string;
}

const levelChoices = levels.map((level) => [level, levelNames[level]] as const);

export function siteTable(editor: Editor, toasts: Toasts): Table<Site> {
  const columns: Column<Site>[] = [
    {
      name: "Name",
      value: nameOf,
      cell: (site) => input(toasts, { ...nameField(editor, site), label: `Name of ${site.id}` }),
    },
    {
      name: "Level",
      value: (site) => site.require,
      cell: (site) =>
        menu(`Level of ${nameOf(site)}`, levelChoices, site.require, (level) =>
          setLevel(editor, new Set([site.id]), level),
        ),
    },
    ...axesOf(editor.scenario).map(
      (axis): Column<Site> => ({
        name: axis,
        value: (site) => site[axis],
        cell: (site) =>
          input(toasts, { ...positionField(editor, site, axis), label: `${axis} of ${nameOf(site)}` }),
      }),
    ),
    { name: "Id", value: (site) => site.id },
  ];
  return { items: editor.scenario.nodes, columns, id: (site) => site.id, name: nameOf };
}

export function linkTable(editor: Editor, toasts: Toasts, chosen?: ReadonlySet<number>): Table<Link> {
  const { scenario } = editor;
  const name = (link: Link): string => linkName(scenario, link);
  const inDesign = (link: Link): string => {
    if (!chosen) return "";
    return chosen.has(link[key]) ? "yes" : "no";
  };
  const editable = (
    title: string,
    which: "cost" | "length" | "risks",
    value: Column<Link>["value"],
  ): Column<Link> => ({
    name: title,
    value,
    cell(link) {
      const fields = linkFields(editor, [link], new Set([link[key]]));
      return input(toasts, { ...fields[which], placeholder: undefined, label: `${title} of ${name(link)}` });
    },
  });
  const columns: Column<Link>[] = [
    { name: "From", value: (link) => siteName(scenario, link.source) },
    { name: "To", value: (link) => siteName(scenario, link.target) },
    { name: "In design", value: inDesign },
    editable("Cost", "cost", (link) => link.cost),
    { name: "Cost from", value: (link) => (followsLength(link) ? link.costFrom : "typed") },
    {
      name: "Status",
      value: (link) => link.status ?? "candidate",
      cell: (link) =>
        menu(`Status of ${name(link)}`, statusChoices, link.status ?? "candidate", (status) =>
          setStatus(editor, new Set([link[key]]), status),
        ),
    },
    editable("Stated km", "length", (link) => link.length),
    editable("Ducts", "risks", (link) => link.risks?.join("; ")),
  ];
  return { items: scenario.links, columns, id: (link) => link[key], name };
}

import type { App } from "../app";
import { showExport } from "../files/export";
import { chooseFiles, showTyping } from "../files/import";
import { showLibrary } from "../library/dialog";
import { changeLinks, changeSettings, remove } from "../model/edits";
import { blank, key, levelNames, levels, type Status } from "../model/scenario";
import { linksIn, nothing, selectionOf, sizeOf } from "../model/selection";
import { showShare } from "../share/dialog";
import { showFind } from "../ui/find";
import { showKeys } from "../ui/keys";
import { duplicate } from "./clipboard";
import { addSiteInView, linkSelected, protectAll, setLevel, splitSelected, suggestLinks } from "./draw";
import { nextLink } from "./navigate";

/** The toolbar, the menu, the keyboard and the sheet of keys all use these. */
export interface Command {
  label: string;
  keys?: string[];
  available?(app: App): boolean;
  run(app: App): unknown;
}

const draws = (app: App): boolean => app.canDraw();
const isWhole = (app: App): boolean => !app.isEmbedded;
const withSites =
  (least: number) =>
  (app: App): boolean =>
    draws(app) && app.editor.selection.sites.size >= least;
const withLinks = (app: App): boolean => draws(app) && app.editor.selection.links.size > 0;
const withAny = (app: App): boolean => draws(app) && sizeOf(app.editor.selection) > 0;

function statusCommand(status: Status, shortcut: string): Command {
  return {
    label: `Mark the link ${status}, or undo that`,
    keys: [shortcut],
    available: withLinks,
    run({ editor }) {
      const has = linksIn(editor.scenario, editor.selection).every((link) => link.status === status);
      editor.edit(changeLinks(editor.scenario, editor.selection.links, { status: has ? undefined : status }));
    },
  };
}

const [optional, connected, protect] = levels.map(
  (level): Command => ({
    label: `Make the site ${levelNames[level].toLowerCase()}`,
    keys: [String(level)],
    available: withSites(1),
    run: (app) => setLevel(app, app.editor.selection.sites, level),
  }),
) as [Command, Command, Command];

const all = {
  addSite: { label: "Add a site", keys: ["n"], available: draws, run: addSiteInView },
  link: { label: "Link the selected sites", keys: ["l"], available: withSites(2), run: linkSelected },
  type: {
    label: "Type the name or the cost",
    keys: ["Enter", "F2"],
    available: (app) => sizeOf(app.editor.selection) === 1,
    run: (app) => app.panel.takeClick(app.editor.selection) || (draws(app) && app.inline.open()),
  },
  optional,
  connected,
  protect,
  hub: {
    label: "Make the site the hub",
    keys: ["h"],
    available: withSites(1),
    run: ({ editor }) =>
      editor.edit(changeSettings(editor.scenario, { hub: [...editor.selection.sites].at(-1) })),
  },
  built: statusCommand("built", "b"),
  required: statusCommand("required", "r"),
  excluded: statusCommand("excluded", "x"),
  split: { label: "Split at a junction", keys: ["j"], available: withLinks, run: splitSelected },
  remove: {
    label: "Delete",
    keys: ["Delete", "Backspace"],
    available: withAny,
    run: ({ editor }) => editor.edit(remove(editor.scenario, editor.selection)),
  },
  duplicate: { label: "Duplicate", keys: ["Ctrl+d"], available: withSites(1), run: duplicate },
  undo: {
    label: "Undo",
    keys: ["Ctrl+z"],
    available: (app) => draws(app) && app.editor.canUndo,
    run: (app) => app.editor.undo(),
  },
  redo: {
    label: "Redo",
    keys: ["Ctrl+Shift+z", "Ctrl+y"],
    available: (app) => draws(app) && app.editor.canRedo,
    run: (app) => app.editor.redo(),
  },
  suggest: { label: "Suggest links", keys: ["s"], available: draws, run: (app) => suggestLinks(app, false) },
  suggestAll: { label: "Suggest all pairs", available: draws, run: (app) => suggestLinks(app, true) },
  protectAll: { label: "Protect all that can be", available: draws, run: protectAll },
  mode: {
    label: "Switch between link cuts and site failures",
    keys: ["m"],
    available: draws,
    run: ({ editor }) =>
      editor.edit(
        changeSettings(editor.scenario, {
          connectivity: editor.scenario.connectivity === "edge" ? "node" : "edge",
        }),
      ),
  },
  nextLink: { label: "Select the site’s next link", keys: ["k"], run: nextLink },
  selectAll: {
    label: "Select all",
    keys: ["Ctrl+a"],
    run: ({ editor }) =>
      editor.select(
        selectionOf(
          editor.scenario.nodes.map((site) => site.id),
          editor.scenario.links.map((link) => link[key]),
        ),
      ),
  },
  deselect: {
    label: "Select nothing",
    keys: ["Escape"],
    run: (app) => (app.pointer.press ? app.pointer.end(false) : app.editor.select(nothing)),
  },
  boxSelect: {
    label: "Select and move several",
    keys: ["v"],
    available: draws,
    run({ pointer }) {
      pointer.selects = !pointer.selects;
    },
  },
  find: { label: "Find a site", keys: ["/"], run: showFind },
  fit: { label: "Zoom to fit", keys: ["f"], run: (app) => app.fit() },
  zoomIn: { label: "Zoom in", keys: ["+", "="], run: (app) => app.stage.zoomBy(1.4) },
  zoomOut: { label: "Zoom out", keys: ["-"], run: (app) => app.stage.zoomBy(1 / 1.4) },
  tables: { label: "Tables", keys: ["t"], available: draws, run: (app) => app.tables.toggle() },
  create: { label: "New scenario", available: isWhole, run: (app) => app.session.open(blank) },
  library: { label: "My scenarios and examples", keys: ["o"], available: isWhole, run: showLibrary },
  open: { label: "Open a file", keys: ["Ctrl+o"], available: isWhole, run: chooseFiles },
  typeLinks: { label: "Type or paste a table", available: isWhole, run: showTyping },
  download: { label: "Download", keys: ["Ctrl+s"], available: isWhole, run: showExport },
  share: { label: "Share", available: isWhole, run: showShare },
  keys: { label: "Keys and gestures", keys: ["?"], run: showKeys },
} satisfies Record<string, Command>;

export const commands: Record<keyof typeof all, Command> = all;

export function isAvailable(app: App, command: Command): boolean {
  return command.available?.(app) ?? true;
}

export function perform(app: App, command: Command): void {
  if (isAvailable(app, command)) app.attempt(() => command.run(app));
}

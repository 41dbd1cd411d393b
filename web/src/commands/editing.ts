import type { Stage } from "../canvas/stage";
import { addSiteAt, removeSelected, setStatus } from "../drawing/actions";
import { protectAll, splitSelected, suggestLinks } from "../drawing/assist";
import { duplicate } from "../drawing/clipboard";
import type { InlineField } from "../drawing/inline";
import { linkSelected } from "../drawing/link";
import { freePlace } from "../drawing/place";
import { setRole, toggleHubs } from "../drawing/rules";
import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { hubsOf } from "../model/hubs";
import { type Level, levelNames, type Status } from "../model/scenario";
import { linksIn, sizeOf } from "../model/selection";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import { commandsOf, type Definition } from "./command";

export type EditingCommands = ReturnType<typeof editingCommands>;

/** The commands that change the scenario. */
export function editingCommands(
  editor: Editor,
  stage: Stage,
  inline: InlineField,
  live: LiveAnswer,
  solver: Client,
  toasts: Toasts,
) {
  const canDraw = (): boolean => editor.canDraw;
  // Among streets a link follows them, and is never a straight line.
  const canSuggest = (): boolean => editor.canDraw && !editor.scenario.drops;
  const hasSites = (): boolean => editor.canDraw && editor.selection.sites.size > 0;
  const hasLinks = (): boolean => editor.canDraw && editor.selection.links.size > 0;

  const levelCommand = (level: Level): Definition => ({
    label: `Make the site ${levelNames[level].toLowerCase()}`,
    keys: [String(level)],
    isAvailable: hasSites,
    run: () => setRole(editor, editor.selection.sites, level),
  });
  const statusCommand = (status: Status, shortcut: string): Definition => ({
    label: `Mark the link ${status}, or undo that`,
    keys: [shortcut],
    isAvailable: hasLinks,
    run() {
      const isMarked = linksIn(editor.scenario, editor.selection).every((link) => link.status === status);
      setStatus(editor, editor.selection.links, isMarked ? "candidate" : status);
    },
  });

  return commandsOf(toasts, {
    addSite: {
      label: "Add a site",
      keys: ["n"],
      leadsToCanvas: true,
      isAvailable: canDraw,
      run: () => addSiteAt(editor, freePlace(editor.scenario, stage)),
    },
    link: {
      label: "Link the selected sites",
      keys: ["l"],
      leadsToCanvas: true,
      isAvailable: () => editor.canDraw && editor.selection.sites.size > 1,
      run: () => linkSelected(editor, inline),
    },
    optional: levelCommand(0),
    connected: levelCommand(1),
    protect: levelCommand(2),
    hub: {
      label: "Make the site a hub, or undo that",
      keys: ["h"],
      isAvailable: hasSites,
      run: () => toggleHubs(editor, editor.selection.sites),
    },
    assumeHub: {
      label: "Measure from here",
      isAvailable: () => hasSites() && hubsOf(editor.scenario).size === 0,
      run: () => editor.edit(changeSettings(editor.scenario, { hub: [...editor.selection.sites].at(-1) })),
    },
    built: statusCommand("built", "b"),
    required: statusCommand("required", "r"),
    excluded: statusCommand("excluded", "x"),
    split: {
      label: "Split at a junction",
      keys: ["j"],
      leadsToCanvas: true,
      isAvailable: hasLinks,
      run: () => splitSelected(editor, live),
    },
    remove: {
      label: "Delete",
      keys: ["Delete", "Backspace"],
      isAvailable: () => editor.canDraw && sizeOf(editor.selection) > 0,
      run: () => removeSelected(editor),
    },
    duplicate: {
      label: "Duplicate",
      keys: ["Ctrl+d"],
      leadsToCanvas: true,
      isAvailable: hasSites,
      run: () => duplicate(editor, stage),
    },
    undo: {
      label: "Undo",
      keys: ["Ctrl+z"],
      isRepeated: true,
      isAvailable: () => editor.canDraw && editor.canUndo,
      run: () => editor.undo(),
    },
    redo: {
      label: "Redo",
      keys: ["Ctrl+Shift+z", "Ctrl+y"],
      isRepeated: true,
      isAvailable: () => editor.canDraw && editor.canRedo,
      run: () => editor.redo(),
    },
    suggest: {
      label: "Suggest links",
      keys: ["s"],
      isAvailable: canSuggest,
      run: async () => toasts.say(await suggestLinks(editor, solver, false)),
    },
    suggestAll: {
      label: "Suggest all pairs",
      isAvailable: canSuggest,
      run: async () => toasts.say(await suggestLinks(editor, solver, true)),
    },
    protectAll: {
      label: "Protect all that can be",
      isAvailable: canDraw,
      run: async () => toasts.say(await protectAll(editor, solver)),
    },
    mode: {
      label: "Switch between link cuts and site failures",
      keys: ["m"],
      isAvailable: canDraw,
      run() {
        const connectivity = editor.scenario.connectivity === "edge" ? "node" : "edge";
        editor.edit(changeSettings(editor.scenario, { connectivity }));
      },
    },
  });
}

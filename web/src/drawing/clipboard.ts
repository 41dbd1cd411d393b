import { toCanvas } from "../canvas/scene";
import type { Stage } from "../canvas/stage";
import type { Editor } from "../model/editor";
import { remove } from "../model/edits";
import { parseJson } from "../model/json";
import { copyOf, cutOf, type Part, standingAlone } from "../model/part";
import { type Pasted, paste } from "../model/paste";
import { placesOf, pointOf } from "../model/places";
import { sitesIn } from "../model/selection";
import { sparingTheMap } from "../model/streets";
import { count } from "../ui/format";
import { isTyping } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import { toDraft } from "../worker/pending";
import { removeSelected } from "./actions";

const partType = "application/x-twinpath-clip";

function insert(editor: Editor, stage: Stage, part: Part, isHome: boolean): Pasted {
  const sight = { centre: toCanvas(stage.view, stage.centre()), pixel: 1 / stage.view.k };
  const pasted = paste(editor.scenario, part, sight, isHome);
  const { scenario, selection } = pasted;
  editor.edit(scenario);
  editor.select(selection);
  const [first] = sitesIn(scenario, selection);
  if (pasted.needsNewView) stage.fit(scenario);
  else if (first) stage.reveal(pointOf(placesOf(scenario), first));
  return pasted;
}

export function duplicate(editor: Editor, stage: Stage): void {
  insert(editor, stage, copyOf(editor.scenario, editor.selection), true);
}

function lossesOf({ lostPositions, linksLeftOut }: Pasted): string {
  const losses = [
    lostPositions &&
      "The pasted sites have another kind of position, so they are only drawn here. Their links keep their costs.",
    linksLeftOut > 0 && `Left out ${count(linksLeftOut, "link")} to sites that are not here.`,
  ];
  return losses.filter(Boolean).join(" ");
}

function selectedPart({ scenario, selection }: Editor, isCut: boolean): Part {
  const draft = toDraft(scenario);
  if (!isCut) return copyOf(draft, selection);
  return cutOf(draft, selection, remove(draft, sparingTheMap(draft, selection)));
}

export function listenToClipboard(
  editor: Editor,
  stage: Stage,
  toasts: Toasts,
  importText: (text: string) => Promise<void>,
): void {
  /** What was last taken from the scenario that is open. */
  let takenHere: string | undefined;
  editor.onChange((cause) => {
    if (cause === "open") takenHere = undefined;
  });

  // A press on the canvas leaves text selected in the panel, which would then be copied in place of the sites.
  for (const type of ["pointerdown", "focus"])
    stage.surface.addEventListener(type, () => getSelection()?.removeAllRanges());

  const copy = (event: ClipboardEvent): void => {
    const isTextSelected = String(getSelection()) !== "";
    if (isTyping(event) || isTextSelected) return;
    const part = selectedPart(editor, event.type === "cut" && editor.canDraw);
    if (part.nodes.length + part.links.length === 0) return;
    event.preventDefault();
    takenHere = JSON.stringify(part);
    event.clipboardData?.setData(partType, takenHere);
    event.clipboardData?.setData("text/plain", JSON.stringify(standingAlone(part)));
    if (part.cut) removeSelected(editor);
  };
  const pastePart = (part: string): void => {
    const losses = lossesOf(insert(editor, stage, parseJson(part), part === takenHere));
    if (losses) toasts.say(losses);
  };
  addEventListener("copy", copy);
  addEventListener("cut", copy);
  addEventListener("paste", (event) => {
    if (isTyping(event)) return;
    const part = event.clipboardData?.getData(partType);
    const text = event.clipboardData?.getData("text/plain");
    if (part && editor.canDraw) toasts.attempt(() => pastePart(part));
    else if (text) toasts.attempt(() => importText(text));
  });
}

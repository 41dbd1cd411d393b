// Builds the parts of the editor from the lowest layer up, and hands each the ones that it needs.
import { html, render } from "lit-html";
import { CompareTab } from "./analysis/compare";
import { CurvePage } from "./analysis/curve";
import { FailuresTab } from "./analysis/failures";
import { LearnTab } from "./analysis/learn";
import { LiveOverview } from "./analysis/overview";
import { PhasesPage } from "./analysis/phases";
import { PricesTab } from "./analysis/prices";
import { RoutesTab } from "./analysis/routes";
import { TradeoffPage } from "./analysis/tradeoff";
import type { BackupLimit } from "./analysis/tradeoff-offers";
import { offeredTiles } from "./canvas/base-map";
import { Stage } from "./canvas/stage";
import { editingCommands } from "./commands/editing";
import { filingCommands } from "./commands/filing";
import { listenToKeys } from "./commands/keyboard";
import { withKeySheet } from "./commands/keys";
import { selectingCommands } from "./commands/selecting";
import { viewingCommands } from "./commands/viewing";
import { listenToClipboard } from "./drawing/clipboard";
import { InlineField } from "./drawing/inline";
import { Navigation } from "./drawing/navigate";
import { overlay } from "./drawing/overlay";
import { Pointer } from "./drawing/pointer";
import { tellOfLostRules } from "./drawing/rules";
import { Importer } from "./files/import";
import { Session } from "./library/session";
import { Editor } from "./model/editor";
import { keepOfflineCopy } from "./offline/register";
import { AmountPaste } from "./panels/amount-paste";
import { SiteAmounts } from "./panels/amounts";
import { AmountsDialog } from "./panels/amounts-dialog";
import { AnswerView } from "./panels/answer";
import { freeArea } from "./panels/area";
import { DuctWarning } from "./panels/duct-warning";
import { DuctLists } from "./panels/ducts";
import { footnotes } from "./panels/footnotes";
import { GoalView } from "./panels/goal";
import { GoalChoice } from "./panels/goal-choice";
import { GoalRemedies } from "./panels/goal-remedies";
import { EditTab } from "./panels/inspector";
import { LimitRules } from "./panels/limits";
import { OverviewView } from "./panels/overview";
import { Panel } from "./panels/panel";
import { pictureOf } from "./panels/picture";
import { RulesView } from "./panels/rules";
import { Spotlight } from "./panels/spotlight";
import { Tables } from "./panels/tables";
import { TariffNote } from "./panels/tariff";
import { toolbar, viewTools } from "./panels/toolbar";
import { openFromAddress } from "./share/address";
import { Dialogs } from "./ui/dialogs";
import { element, isEmbedded } from "./ui/page";
import { repainter } from "./ui/repaint";
import { Toasts } from "./ui/toasts";
import { Client } from "./worker/client";
import { LiveAnswer } from "./worker/live";

const { repaint, repaintWithNext, stopWaiting } = repainter(renderPage, paintCanvas);
const editor = new Editor(repaintWithAnswer, isEmbedded);
/** The selection whose controls the panel holds. */
let drawnSelection = editor.selection;
const live = new LiveAnswer(editor, repaint);
/** A worker of its own for questions, so that they never hold up the answer. */
const solver = new Client("solver");
const formats = new Client("files");

const toasts = new Toasts(repaintWithAnswer);
const dialogs = new Dialogs(repaint, toasts);
const stage = new Stage(element("stage"), repaint, freeArea, offeredTiles());
const session = new Session(editor, live, toasts);
const importer = new Importer(editor, session, solver, formats, dialogs, toasts);
const inline = new InlineField(editor, stage, toasts);
const navigation = new Navigation(editor, stage);
const { goTo } = navigation;

const editing = editingCommands(editor, stage, inline, live, solver, toasts);
const filing = filingCommands(editor, session, importer, live, new Client("downloads"), dialogs, toasts);
const spotlight = new Spotlight(editor, navigation.bringIntoView, repaint);
const overview = new LiveOverview(editor, live, solver, repaint);
const ductWarning = new DuctWarning(editor, live, solver, repaint);
const overviewView = new OverviewView(
  editor,
  overview,
  ductWarning,
  spotlight,
  toasts,
  () => showTradeoff(),
  repaint,
);
const amountsDialog = new AmountsDialog(editor, formats, dialogs);
const goalRemedies = new GoalRemedies(editor, live, dialogs, () => amountsDialog.show());
const answer = new AnswerView(editor, live, solver, inline, goTo, overviewView, goalRemedies, repaint);
const learn = new LearnTab(editor, live, solver, toasts, navigation.bringIntoView, repaint);
const tradeoff = new TradeoffPage(editor, live, toasts, repaint);
const curve = new CurvePage(editor, live, repaint);
const phases = new PhasesPage(editor, live, solver, toasts, repaint);
const limits = new LimitRules(editor, live, toasts, showTradeoff, repaint);
const goalChoice = new GoalChoice(editor, live, solver, amountsDialog, toasts);
const goal = new GoalView(
  editor,
  goalChoice,
  toasts,
  [() => curve.button(showCurve), () => phases.button(showPhases)],
  repaint,
);
const rules = new RulesView(editor, limits, goal, dialogs, goTo, repaint);
const ducts = new DuctLists(editor, spotlight, toasts);
const amounts = new SiteAmounts(editor, live, amountsDialog, toasts);
const tabs = [
  new EditTab(editor, editing, filing, toasts, new TariffNote(solver, repaint), rules, ducts, amounts),
  new RoutesTab(editor, live, solver, goTo, repaint),
  new FailuresTab(editor, live, solver, toasts, repaint),
  new PricesTab(editor, live, solver, goTo, repaint),
  new CompareTab(editor, live, solver, toasts, repaint),
  learn,
] as const;
const panel = new Panel(editor, answer, tabs, learn, repaint);
const tables = new Tables(
  editor,
  live,
  toasts,
  new AmountPaste(editor, formats, dialogs, toasts),
  goTo,
  repaint,
);
const pointer = new Pointer(editor, stage, inline, panel, repaint);
const selecting = selectingCommands(editor, pointer, navigation, inline, tables, toasts);
const viewing = viewingCommands(editor, stage, tables, dialogs, toasts);
const commands = withKeySheet({ ...editing, ...selecting, ...viewing, ...filing }, dialogs, toasts);

function showCurve(): void {
  panel.open(curve);
  queueMicrotask(() => stage.fit(editor.scenario)); // its designs reach every site
}

function showPhases(): void {
  panel.open(phases);
  queueMicrotask(() => stage.fit(editor.scenario)); // once the panel has its new size
}

function showTradeoff(kind?: BackupLimit): void {
  tradeoff.vary(kind);
  panel.open(tradeoff);
  const design = [{ colour: "accent", links: [...(live.last?.chosen ?? [])] } as const];
  queueMicrotask(() => navigation.bringIntoView(design)); // once the panel has its new size
}

/**
 * An edit on the canvas is shown together with its answer, if that is quick. A control needs the page at once,
 * and so does another selection, or the keyboard could reach a control that is about to go.
 */
function repaintWithAnswer(): void {
  if (live.isImminent && document.activeElement === stage.surface && editor.selection === drawnSelection) {
    answer.describe(element("result"));
    repaintWithNext();
  } else repaint();
}

function renderPage(): void {
  drawnSelection = editor.selection;
  render(isEmbedded ? viewTools(commands) : toolbar(commands), element("toolbar"));
  spotlight.watch(() => panel.render());
  const floating = html`${overlay(pointer, stage.view)}${footnotes(editor, pointer, stage)}
    ${tables.view()}${dialogs.view()}`;
  render(floating, element("stage"));
}

function paintCanvas(): void {
  if (live.isImminent && !stage.isHeld) return;
  stage.paint(pictureOf(editor, live, overview.latest, panel.active, spotlight));
}

editor.onChange((cause) => {
  if (cause !== "amend") toasts.moveOn();
  if (cause !== "open") return;
  stage.baseMap?.switchTo(false); // consent was given for the last scenario's area
  repaint(); // first, so that the panel has its size
  queueMicrotask(() => stage.fit(editor.scenario));
});
stage.surface.addEventListener("blur", stopWaiting);
stage.surface.addEventListener("keydown", ({ key }) => {
  if (key === "Tab") stopWaiting(); // by the blur, the browser has chosen where the focus goes
});
tellOfLostRules(editor, toasts);
listenToKeys(Object.values(commands), editor, navigation, stage.surface);
if (!isEmbedded) {
  listenToClipboard(editor, stage, toasts, (text) => importer.importText(text));
  importer.listenForFiles();
  keepOfflineCopy(new Promise((answered) => live.onSteady(answered)), toasts);
}
toasts.attempt(() => openFromAddress(editor, session, solver, toasts)).then(() => importer.listenForLaunch());

import { html, nothing, type TemplateResult } from "lit-html";
import { holdsAttempt } from "../model/attempt";
import type { Editor } from "../model/editor";
import { placesOf } from "../model/places";
import { rulesOf } from "../model/rules";
import { realSites, type Scenario } from "../model/scenario";
import type { Dialogs } from "../ui/dialogs";
import { saveFile, saveScenario } from "../ui/download";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { Answer, Output, Result } from "../worker/protocol";

const pngScale = 2;

type Offer = [title: string, note: string, output: Output];

function maps(scenario: Scenario): Offer[] {
  const { mapCrs: crs } = scenario;
  const layers: Offer = [
    "GeoPackage",
    "For QGIS: layers of new, built, unused and sites.",
    { format: "gpkg" },
  ];
  if (placesOf(scenario).kind === "plane")
    return [layers, ["GeoJSON", "One layer, in x and y.", { format: "geojson" }]];
  if (!crs) return [layers, ["GeoJSON", "One layer, for web maps and others.", { format: "geojson" }]];
  // The system may be the whole text of a .prj file.
  const system = crs.length > 20 ? "the system that the map came in" : `${crs}, as the map came`;
  return [
    layers,
    ["GeoJSON", `In ${system}.`, { format: "geojson" }],
    ["GeoJSON", "In degrees, for web maps.", { format: "geojson", crs: "degrees" }],
  ];
}

function tables(title: string, table: string, contents: string): Offer[] {
  return [
    [title, `${contents}CSV with semicolons, for European Excel.`, { format: "csv", table }],
    [title, `${contents}CSV with commas and decimal points.`, { format: "csv", table, decimal: "point" }],
  ];
}

function offersFor(scenario: Scenario, hasBill: boolean): Offer[] {
  const hasSections = realSites(scenario).length < scenario.nodes.length;
  const sheets = `${hasSections ? "sections, " : ""}${hasBill ? "quantities, " : ""}build list, sites and links`;
  return [
    ["Scenario", "JSON, with the design. Opens here whole.", { format: "json" }],
    ["Report", "One HTML page, ready to print.", { format: "html" }],
    ["Workbook", `xlsx: ${sheets}.`, { format: "xlsx" }],
    ...(hasSections ? tables("Build list", "sections", "By section. ") : tables("Build list", "build", "")),
    ...(hasBill ? tables("Quantities", "quantities", "By rate. ") : []),
    ...maps(scenario),
    ["KML", "For Google Earth.", { format: "kml" }],
    ["GraphML", "For yEd, Gephi and NetworkX.", { format: "graphml" }],
    ["DOT", "For Graphviz.", { format: "dot" }],
    ["STP", "For solvers of Steiner trees, if no site is protected.", { format: "stp" }],
    ["SVG", "The picture, with its legend.", { format: "svg" }],
    ["PNG", "The picture, with its legend.", { format: "png" }],
  ];
}

/** Why a file that lists the design cannot be made now. */
function obstacleTo({ format, table }: Output, { current, error }: LiveAnswer): string | undefined {
  if (!table && format !== "html") return undefined;
  if (current?.status === "infeasible") return "Needs a design, and none meets the requirements.";
  if (current?.status === "unknown") return "Needs a design, and none was found within the budget.";
  if (error) return "Needs a design, and this scenario cannot be solved yet.";
  return current ? undefined : "Needs a design, which is still being sought.";
}

/** A file needs every other field of a result, and would misstate the design without it. */
type Unwritten = "name" | "phases" | "seconds" | "statistics";

/** The answer in the form that the command line prints. */
function resultOf({ links }: Scenario, answer: Answer): Partial<Result> {
  const { status, cost, bound, method, notices, goal, goalBound, value, siteCost, chosenSites } = answer;
  const chosen = answer.design.flatMap((index) => {
    const link = links[index];
    if (!link) return [];
    const added = link.status === "built" ? 0 : (link.cost ?? 0);
    return { index, source: link.source, target: link.target, cost: added };
  });
  const amounts = { goal, goalBound, value, siteCost, chosenSites };
  const failures = { reason: answer.reason, unavoidable: answer.unavoidable };
  const result = { status, cost, bound, method, notices, ...amounts, ...failures, links: chosen };
  return result satisfies Record<Exclude<keyof Result, Unwritten>, unknown>;
}

async function toPng(svg: Blob): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * pngScale, image.height * pngScale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  return await canvas.convertToBlob();
}

async function download(live: LiveAnswer, writer: Client, output: Output): Promise<void> {
  const scenario = await live.soonSnapshot();
  if (output.format === "json") {
    saveScenario(scenario);
    return;
  }
  const isPng = output.format === "png";
  const design = holdsAttempt(scenario)
    ? { picks: [...(scenario.design ?? [])] }
    : { result: live.current && resultOf(scenario, live.current) };
  const params = { ...output, format: isPng ? "svg" : output.format, ...design };
  const bytes = await writer.call("write", { scenario, params });
  const contents = isPng ? await toPng(new Blob([bytes], { type: "image/svg+xml" })) : new Blob([bytes]);
  saveFile(scenario, output.table === "quantities" ? "quantities.csv" : output.format, contents);
}

export function showExport(
  { scenario, inExercise }: Editor,
  live: LiveAnswer,
  writer: Client,
  dialogs: Dialogs,
  toasts: Toasts,
): void {
  writer.start().catch(() => {}); // a download tries again, and says why it cannot
  const offers = offersFor(scenario, !!live.last?.hasBill);
  let busy: Output | undefined;
  const start = async (output: Output): Promise<void> => {
    busy = output;
    dialogs.repaint();
    await toasts.attempt(() => download(live, writer, output));
    busy = undefined;
    dialogs.repaint();
  };
  const offer = ([title, note, output]: Offer): TemplateResult => {
    const obstacle = inExercise ? undefined : obstacleTo(output, live);
    return html`<li><button ?disabled=${!!obstacle} @click=${() => start(output)}>
      <b>${title}</b><span class="note">${obstacle ?? (busy === output ? "Working…" : note)}</span></button></li>`;
  };
  const caveat = Object.values(rulesOf(scenario)).some(Boolean)
    ? html`<p class="note">The scenario, the workbook, the maps and GraphML keep your rules. CSV and DOT cannot.</p>`
    : nothing;
  const whose = inExercise ? html`<p>These hold your own picks, and not the answer.</p>` : nothing;
  const body = (): TemplateResult => html`${whose}<ul class="gallery">${offers.map(offer)}</ul>${caveat}`;
  dialogs.show({ title: "Download", isWide: true, body });
}

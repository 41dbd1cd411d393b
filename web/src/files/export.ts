import { html, nothing, type TemplateResult } from "lit-html";
import type { Scenario } from "../model/scenario";
import type { Dialogs } from "../ui/dialogs";
import { saveFile, saveScenario } from "../ui/download";
import { messageOf } from "../ui/format";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { Answer, Output, Result } from "../worker/protocol";

const pngScale = 2;

const offers: [title: string, note: string, output: Output][] = [
  ["Scenario", "JSON, with the design. Opens here whole.", { format: "json" }],
  ["Report", "One HTML page, ready to print.", { format: "html" }],
  ["Workbook", "xlsx: build list, sites and links.", { format: "xlsx" }],
  ["Build list", "CSV with semicolons, for European Excel.", { format: "csv" }],
  ["Build list", "CSV with commas and decimal points.", { format: "csv", decimal: "point" }],
  ["GeoJSON", "For QGIS and other maps.", { format: "geojson" }],
  ["KML", "For Google Earth.", { format: "kml" }],
  ["GraphML", "For yEd, Gephi and NetworkX.", { format: "graphml" }],
  ["DOT", "For Graphviz.", { format: "dot" }],
  ["SVG", "The picture, with its legend.", { format: "svg" }],
  ["PNG", "The picture, with its legend.", { format: "png" }],
];

/** The answer in the form that the command line prints. */
function resultOf(
  { links }: Scenario,
  { status, cost, bound, method, notices, design }: Answer,
): Partial<Result> {
  const chosen = design.flatMap((index) => {
    const link = links[index];
    if (!link) return [];
    const added = link.status === "built" ? 0 : (link.cost ?? 0);
    return { index, source: link.source, target: link.target, cost: added };
  });
  return { status, cost, bound, method, notices, links: chosen };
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

async function download(live: LiveAnswer, formats: Client, output: Output): Promise<void> {
  const scenario = await live.soonSnapshot();
  if (output.format === "json") {
    saveScenario(scenario);
    return;
  }
  const isPng = output.format === "png";
  const params = {
    ...output,
    format: isPng ? "svg" : output.format,
    result: live.current && resultOf(scenario, live.current),
  };
  const bytes = await formats.call("write", { scenario, params });
  const contents = isPng ? await toPng(new Blob([bytes], { type: "image/svg+xml" })) : new Blob([bytes]);
  saveFile(scenario, output.format, contents);
}

export function showExport(live: LiveAnswer, formats: Client, dialogs: Dialogs): void {
  let state: { busy?: Output; problem?: string } = {};
  const start = async (output: Output): Promise<void> => {
    state = { busy: output };
    dialogs.repaint();
    try {
      await download(live, formats, output);
      state = {};
    } catch (error) {
      state = { problem: messageOf(error) };
    }
    dialogs.repaint();
  };
  const body = (): TemplateResult =>
    html`<ul class="gallery">${offers.map(
      ([title, note, output]) => html`<li><button @click=${() => start(output)}>
      <b>${title}</b><span class="note">${state.busy === output ? "Working…" : note}</span></button></li>`,
    )}</ul>${state.problem ? html`<p class="notice" role="alert">${state.problem}</p>` : nothing}`;
  dialogs.show({ title: "Download", isWide: true, body });
}

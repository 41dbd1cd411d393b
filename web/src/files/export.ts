import { html, nothing, type TemplateResult } from "lit-html";
import type { App } from "../app";
import type { Scenario } from "../model/scenario";
import { messageOf } from "../ui/format";
import type { Answer, Output } from "../worker/protocol";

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

function saveFile({ name }: Scenario, extension: string, contents: Blob): void {
  const url = URL.createObjectURL(contents);
  Object.assign(document.createElement("a"), {
    href: url,
    download: `${name?.trim() || "scenario"}.${extension}`,
  }).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}

/** It needs neither the server nor the solver. */
export function downloadScenario({ live }: App): void {
  const scenario = live.snapshot();
  saveFile(scenario, "json", new Blob([JSON.stringify(scenario, null, 1)], { type: "application/json" }));
}

/** The answer in the form that the command line prints. */
function resultOf({ links }: Scenario, { status, cost, bound, method, notices, design }: Answer): object {
  const chosen = design.map((index) => {
    const link = links[index];
    return {
      index,
      source: link?.source,
      target: link?.target,
      cost: link?.status === "built" ? 0 : link?.cost,
    };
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

async function download(app: App, output: Output): Promise<void> {
  const scenario = await app.live.soonSnapshot();
  if (output.format === "json") return downloadScenario(app);
  const { current } = app.live;
  const isPng = output.format === "png";
  const params = {
    ...output,
    format: isPng ? "svg" : output.format,
    result: current && resultOf(scenario, current),
  };
  const bytes = await app.files.call("write", { scenario, params });
  saveFile(
    scenario,
    output.format,
    isPng ? await toPng(new Blob([bytes], { type: "image/svg+xml" })) : new Blob([bytes]),
  );
}

export function showExport(app: App): void {
  let state: { busy?: Output; problem?: string } = {};
  const start = async (output: Output): Promise<void> => {
    state = { busy: output };
    app.repaint();
    state = await download(app, output).then(
      () => ({}),
      (error) => ({ problem: messageOf(error) }),
    );
    app.repaint();
  };
  const body = (): TemplateResult =>
    html`<ul class="gallery">${offers.map(
      ([title, note, output]) => html`<li><button @click=${() => start(output)}>
      <b>${title}</b><span class="note">${state.busy === output ? "Working…" : note}</span></button></li>`,
    )}</ul>${state.problem ? html`<p class="notice" role="alert">${state.problem}</p>` : nothing}`;
  app.dialogs.show({ title: "Download", isWide: true, body });
}

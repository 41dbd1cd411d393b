import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { indicesOf, key, keysAt, siteName } from "../model/scenario";
import { nothing as none, type Selection, selectionOf, sizeOf, toggled } from "../model/selection";
import { choices } from "../ui/fields";
import { count } from "../ui/format";
import { heldList } from "../ui/held-list";
import type { Toasts } from "../ui/toasts";
import { mouseOrTouch } from "../ui/touch";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { Failures, SinglePoint } from "../worker/protocol";
import { AvailabilityView } from "./availability";
import { ductMenu, ductWarnings } from "./ducts";
import { ListQuery } from "./list-query";
import { designOf, noDesign } from "./query";
import { pointButton, SpurList } from "./spurs";
import type { Tab } from "./tab";

const networks = [
  [false, "The design"],
  [true, "Built today"],
] as const;

const noLinks: ReadonlySet<number> = new Set();

export class FailuresTab implements Tab {
  readonly name = "Failures";
  private readonly query: ListQuery<Failures>;
  private readonly spurs: SpurList;
  private readonly availability: AvailabilityView;
  private ofBuilt = false;
  /** The last findings. Their lists hold while only the failures change, and so keep their place on screen. */
  private last?: { network: unknown; links: ReadonlySet<number>; found: Failures };

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    toasts: Toasts,
    private readonly repaint: () => void,
  ) {
    this.query = new ListQuery(repaint);
    this.spurs = new SpurList(
      editor,
      (point) => this.failPoint(point),
      (total) => this.query.cut(total),
      repaint,
    );
    this.availability = new AvailabilityView(editor, live, solver, toasts, repaint);
  }

  readonly click = (hit: Selection): void => this.fail(toggled(this.editor.study.failed, hit));

  view(): TemplateResult {
    const pick = (ofBuilt: boolean): void => {
      this.ofBuilt = ofBuilt;
      this.repaint();
    };
    return html`${this.availability.view()}${choices("Network", networks, this.ofBuilt, pick)}${this.findings()}`;
  }

  /** Today's network has none of the links that are still to be built. */
  design(): ReadonlySet<number> | undefined {
    return this.ofBuilt ? noLinks : undefined;
  }

  highlights(): Highlight[] {
    return [
      { colour: "bad", sites: this.query.value?.outage.cutOff },
      { colour: "warm", sites: this.query.value?.outage.overLimit },
      { colour: "bad", failed: true, ...this.editor.study.failed },
    ];
  }

  leave(): void {
    this.query.cancel();
    this.availability.leave();
  }

  private fail(failed: Selection): void {
    this.editor.changeStudy({ failed });
  }

  private failPoint({ link, site = "" }: SinglePoint): void {
    this.fail(
      link === undefined ? selectionOf([site]) : selectionOf([], keysAt(this.editor.scenario, [link])),
    );
  }

  private findings(): TemplateResult {
    const { scenario } = this.editor;
    const design = this.ofBuilt ? undefined : designOf(this.live);
    if (!design && !this.ofBuilt) {
      this.query.cancel();
      return noDesign(this.live);
    }
    const { failed } = this.editor.study;
    const { sites, links } = failed;
    const fresh = this.query.ask([scenario, design, failed], (signal) =>
      this.solver.call("failures", {
        scenario,
        signal,
        params: { design, sites: [...sites], links: indicesOf(scenario, links), most: this.query.most },
      }),
    );
    const network = design ?? scenario;
    if (fresh && fresh !== this.last?.found) this.last = { network, links: this.linksShown(), found: fresh };
    if (this.last?.network !== network) return this.query.waiting();
    const { found } = this.last;
    const { weak } = found;
    const hasSeveral = weak.hubs.length > 1;
    const hubs = hasSeveral ? "every hub" : `the hub, ${siteName(scenario, weak.hub)}`;
    const cut = (keys: readonly number[]): void => this.fail(selectionOf([], keys));
    const cutToo = (keys: readonly number[]): void => this.fail(selectionOf(sites, [...links, ...keys]));
    const outage =
      sizeOf(failed) === 0
        ? html`<p class="note">${mouseOrTouch("Click", "Tap")} links or sites to fail them, and see who is cut off from ${hubs}. ${weak.hubLoss}</p>`
        : html`${fresh ? html`<p class="outcome" role="status">${fresh.outage.message}</p>` : this.query.waiting()}<button @click=${() => this.fail(none)}>Repair all</button>`;
    const list = html`${ductMenu(scenario, this.last.links, cutToo)}
      ${weak.unreached.length ? html`<p class="notice">${count(weak.unreached.length, "site")} not joined to ${hasSeveral ? "any hub" : "the hub at all"}.</p>` : nothing}
      ${weak.leftOut ? html`<p class="note">${weak.leftOut.message}</p>` : nothing}
      ${ductWarnings(this.editor, found, cut)}
      ${found.grouped ? this.spurs.view(found.grouped) : this.ranking(found)}`;
    return heldList(html`<div class="outage">${outage}</div>`, list);
  }

  private linksShown(): ReadonlySet<number> {
    const { steady } = this.live;
    if (steady && !this.ofBuilt) return steady.chosen;
    return new Set(
      this.editor.scenario.links.filter(({ status }) => status === "built").map((link) => link[key]),
    );
  }

  private ranking({ weak, count: total }: Failures): TemplateResult {
    const row = (point: SinglePoint): TemplateResult => {
      const title = `${point.link === undefined ? "Site" : "Link"} ${point.name}`;
      return html`<li>${pointButton(this.editor.scenario, title, point, () => this.failPoint(point))}</li>`;
    };
    return html`<h2>${total === 0 ? "No" : total} single point${total === 1 ? "" : "s"} of failure</h2>
      <ul class="rows">${weak.singlePoints.map(row)}</ul>`;
  }
}

import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { keysAt } from "../model/scenario";
import { count } from "../ui/format";
import { Elimination } from "./paper-elimination";
import { LastPiece } from "./paper-ending";
import { type Drawing, type Page, Picks } from "./paper-picks";
import type { PaperRun } from "./paper-run";
import { Account, tracebackPages } from "./paper-traceback";
import { type Chapter, positionIn, stepper } from "./stepper";

const primer = html`<details class="primer"><summary>How the figures arise</summary>
  <p>A <b>piece</b> meets the rest of the network only at its two ends. A <b>state</b> is the least cost of its links in one shape,
    and ∞ if no links have that shape.</p>
  <p>A piece begins as the links between two sites. A state that joins the two takes the cheapest link, or the two cheapest if it
    counts both as protected; <i>P</i> always takes one. Any other state costs 0. But it is ∞ if it leaves out a site that must be served,
    and <i>R</i> is ∞ between two protected sites.</p>
  <p>A step adds up each <b>case</b> of a state, and the least sum wins. Where sums tie, the links of the answer win.</p></details>`;

/** Steps through a run of the paper's algorithm: the eliminations, the last piece, the traceback and the cost. */
export class PaperSteps {
  private readonly pages: Page[];
  private readonly chapters: Chapter[];
  private picked?: { page: Page | undefined; picks: Picks };

  constructor(
    private readonly editor: Editor,
    private readonly run: PaperRun,
    endsOnAnswer: boolean,
    private readonly repaint: () => void,
  ) {
    const { steps = [], endings = [], account } = run.record;
    const parts: Record<string, Page[]> = {
      Eliminate: steps.map((step, n) => new Elimination(run, step, n)),
      Choose: endings.map((ending, n) => new LastPiece(run, ending, n)),
      "Trace back": tracebackPages(run),
      Design: account ? [new Account(run, endsOnAnswer)] : [],
    };
    this.pages = Object.values(parts).flat();
    this.chapters = Object.entries(parts).map(([name, pages]) => ({ name, steps: pages.length }));
  }

  view(): TemplateResult {
    const { page } = this;
    const { notes = [], steps = [], stepCount } = this.run.record;
    const remarks = notes.map((note) => html`<p class="note">${note}</p>`);
    if (!page) return html`${remarks}`;
    const slide = page.slide(this.picks);
    const cut = html`<p class="notice">Only the first ${count(steps.length, "step")} are recorded, and no traceback.</p>`;
    // What the run leaves out is said before its first figure, and afterwards stays at hand.
    const [above, below] = page === this.pages[0] ? [remarks, nothing] : [nothing, remarks];
    const body = html`${stepCount > steps.length ? cut : nothing}${above}${slide.body}${primer}${below}`;
    return stepper(this.editor, this.chapters, { ...slide, body });
  }

  design(): ReadonlySet<number> | undefined {
    const links = this.drawing()?.links;
    return links && new Set(keysAt(this.run.scenario, links));
  }

  highlights(): Highlight[] {
    return this.drawing()?.highlights ?? [];
  }

  private get page(): Page | undefined {
    return this.pages[positionIn(this.editor, this.chapters)];
  }

  /** Picks end when the page is turned. */
  private get picks(): Picks {
    const { page } = this;
    if (!this.picked || this.picked.page !== page) this.picked = { page, picks: new Picks(this.repaint) };
    return this.picked.picks;
  }

  private drawing(): Drawing | undefined {
    return (this.picks.current ?? this.page)?.drawing();
  }
}

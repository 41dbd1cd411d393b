import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { rulesOf } from "../model/rules";
import { indicesOf } from "../model/scenario";
import { count } from "../ui/format";
import { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { BackupCurve } from "../worker/protocol";
import { Query } from "./query";

export type BackupLimit = "backupKm" | "backupHops";

/** A search begins once there has been no edit for so many milliseconds. */
const calm = 150;
/** They change no point of the curve, or count in another way. */
const notSettings = new Set(["nodes", "links", "name", "version", "design", "hub", "hubs", "limits"]);

/** Keeps a curve of cost against a backup limit in step with the editor, on a worker of its own. */
export class CurveSearch {
  curve?: BackupCurve;
  private readonly client = new Client("solver");
  private readonly query: Query<unknown>;
  private asked?: { kind: BackupLimit; about: unknown[] };
  private heldBy?: "user" | "leaving";

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly repaint: () => void,
  ) {
    this.query = new Query(repaint);
    editor.onChange(() => {
      const { asked } = this;
      if (asked && this.about(asked.kind).some((each, i) => each !== asked.about[i])) this.drop();
    });
  }

  get hasEnded(): boolean {
    return this.query.value !== undefined;
  }

  follow(kind: BackupLimit): void {
    const about = this.about(kind);
    if (this.heldBy === "leaving") this.setHeld(undefined);
    this.query.ask(about, (signal) => {
      this.asked = { kind, about };
      this.curve = this.heldBy = undefined;
      return this.run(kind, signal);
    });
  }

  /** The points are kept, and the search goes on when they are next followed. */
  hold(): void {
    if (!this.curve) this.drop();
    else if (!this.hasEnded) this.setHeld(this.heldBy ?? "leaving");
  }

  state(): TemplateResult | typeof nothing {
    const { curve, hasEnded, heldBy } = this;
    if (!curve || this.query.hasFailed) return this.query.waiting();
    if (curve.impossible) return nothing;
    const proved = curve.points.filter(({ answer }) => answer.status === "optimal").length;
    const toggle = (): void => {
      this.setHeld(heldBy ? undefined : "user");
      this.repaint();
    };
    return html`<p class="note progress" data-done=${hasEnded}>
      ${count(curve.points.length, "design")}, ${proved} proved${hasEnded || heldBy ? "" : ". Solving…"}
      ${hasEnded ? nothing : html`<button @click=${toggle}>${heldBy ? "Go on" : "Stop the plot"}</button>`}</p>`;
  }

  /** What a curve depends on. That leaves out its own limit, and whether its hub is named or assumed. */
  private about(kind: BackupLimit): unknown[] {
    const { scenario } = this.editor;
    const { hubs, limits } = rulesOf(scenario);
    const settings = Object.entries({ ...scenario, ...limits, [kind]: undefined })
      .filter(([name, value]) => value !== undefined && !notSettings.has(name))
      .map((setting) => JSON.stringify(setting));
    const assumed = scenario.hub ?? (this.live.current ?? this.live.last)?.hub;
    const roots = JSON.stringify(hubs?.length ? hubs : [assumed]);
    return [scenario.nodes, scenario.links, kind, roots, settings.sort().join()];
  }

  private async run(limit: BackupLimit, signal: AbortSignal): Promise<unknown> {
    this.client.start().catch(() => {}); // the call tries again, and says why it cannot
    await new Promise((resolve) => setTimeout(resolve, calm));
    const { scenario } = this.editor;
    const { last } = this.live;
    return await this.client.call("tradeoff", {
      scenario,
      signal,
      params: { limit, start: last && indicesOf(scenario, last.chosen) },
      onProgress: ({ curve }) => {
        this.curve = curve;
        this.repaint();
      },
    });
  }

  private setHeld(by: CurveSearch["heldBy"]): void {
    this.heldBy = by;
    this.client.setPaused(by !== undefined);
  }

  private drop(): void {
    this.query.cancel();
    this.asked = this.curve = this.heldBy = undefined;
  }
}

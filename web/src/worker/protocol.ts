// The messages of wasm/internal/methods and wasm/files. Links are named by their index.
import type { CostFrom, Level, LinkFields, StoredScenario } from "../model/scenario";

export interface Reason {
  kind: "no-route" | "bridge" | "cut-node";
  message: string;
  sites: string[];
  site?: string;
  links: number[];
  side: string[];
}

export interface Answer {
  status: "optimal" | "feasible" | "infeasible";
  cost: number;
  bound: number;
  method: string;
  seconds: number;
  notices: string[];
  reason?: Reason;
  design: number[];
  spurs: number[];
  proof: string;
  hub: string;
}

export interface LinkCost {
  link: number;
  cost: number;
  costFrom: CostFrom;
}

export type SolveProgress = { costs: LinkCost[] } | { bound: number; proof: string; best?: Answer };

export interface Fix {
  kind: string;
  message: string;
  link?: LinkFields;
  levels?: { site: string; require: Level }[];
  feasible: boolean;
}

export interface Span {
  hops: number;
  km?: number;
  estimated?: boolean;
}

export interface Route extends Span {
  sites: string[];
  links: number[];
}

export interface Routes {
  from: string;
  to: string;
  primary?: Route;
  backup?: Route;
}

export interface Failures {
  outage: { cutOff: string[]; message: string };
  weak: {
    hub: string;
    unreached: string[];
    singlePoints: { link?: number; site?: string; name: string; lost: number; protected: number }[];
    ducts: { name: string; links: number[]; message: string }[];
  };
  count: number;
  caveat: string;
}

export interface Figure {
  amount?: { low: number; high: number };
  impossible?: Reason;
}

export interface Spend {
  cost: number;
  new: Span;
  built: Span;
}

export interface Verdict extends Spend {
  valid: boolean;
  reason?: Reason;
  message: string;
}

export interface SitePrice extends Figure {
  site: string;
  from: Level;
  to: Level;
}

export type Tiers = Record<"connectOnly" | "linkCuts" | "siteFailures", Figure>;
export type PricesProgress = { tiers: Tiers } | { count: number } | { price: SitePrice };

export interface Change {
  name: string;
  cost: number;
  built?: boolean;
  link?: number;
}

export interface Comparison {
  baseline: Spend;
  design: Spend;
  change: number;
  added: Change[];
  dropped: Change[];
}

export interface Piece {
  ends: [number, number];
  step?: number;
  links?: number[];
  values?: (number | null)[];
}

export interface Step {
  site: number;
  pieces: Piece[];
  merged: Piece;
  cases: ({ number: string; states: number[] } | null)[];
}

export interface Explanation {
  seriesParallel: boolean;
  states?: { name: string; meaning: string }[];
  stepCount: number;
  steps?: Step[];
  traceback?: (Piece & { state: number; bought?: number[] })[];
  blocks?: { links: number[]; meshed: boolean; core?: number[]; shrunk?: (Piece & { to: number })[] }[];
  bridges?: number[];
}

export interface ImportOptions {
  costPerKm?: number;
  decimal?: string;
  columns?: Record<string, string>;
  keepMirrored?: boolean;
  snapMetres?: number;
  kmPerUnit?: number;
  suggest?: string;
}

export interface Mapping {
  name: string;
  kind: "sites" | "links";
  rows: number;
  header: string[];
  roles: string[];
  columns: Record<string, string>;
}

export interface Imported {
  scenario?: StoredScenario;
  formats: string[];
  tables: Mapping[];
  mirrored: boolean;
  snapped: boolean;
  costs: string;
  notices: string[];
  error?: string;
  ask?: string;
}

export interface Output {
  format: string;
  table?: string;
  decimal?: string;
}

interface Method<Params, Reply, Progress = never> {
  params: Params;
  reply: Reply;
  progress: Progress;
}

type None = Record<string, never>;

export interface Methods {
  parse: Method<None, { scenario: StoredScenario; notices: string[] }>;
  solve: Method<{ start?: number[] }, Answer, SolveProgress>;
  suggest: Method<{ allPairs: boolean }, { links: LinkFields[]; notice?: string }>;
  requireMax: Method<None, { levels: Level[]; notice: string }>;
  fixes: Method<None, Fix[]>;
  routes: Method<{ design: number[]; sites: string[] }, { selected?: Routes; longest: Routes[] }>;
  failures: Method<{ design?: number[]; sites: string[]; links: number[] }, Failures>;
  audit: Method<{ design: number[]; best?: Pick<Answer, "status" | "cost" | "bound"> }, Verdict>;
  prices: Method<{ design: number[]; sites: string[]; tiers?: boolean }, true, PricesProgress>;
  linkPrice: Method<
    { design: number[]; link: number },
    { in?: Figure; out?: Figure; flip: Figure; message: string }
  >;
  compare: Method<{ baseline: StoredScenario; design: number[] }, Comparison>;
  explain: Method<None, Explanation>;
  read: Method<{ names: string[]; options: ImportOptions }, Imported>;
  write: Method<Output & { result?: object }, Uint8Array<ArrayBuffer>>;
}

export type ToWorker =
  | { kind: "start"; module: WebAssembly.Module }
  | { kind: "call"; request: string; files: Uint8Array[] }
  | { kind: "cancel" | "pause" | "resume" };

export interface FromWorker {
  kind: "progress" | "done" | "file" | "failed" | "broken";
  body: Uint8Array<ArrayBuffer>;
}

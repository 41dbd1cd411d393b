import { assetUrl, fetchAsset } from "../assets";
import { parseJson } from "../model/json";
import type { Scenario } from "../model/scenario";
import type { FromWorker, ToWorker } from "./messages";
import { patch } from "./patch";
import type { Fault, Methods } from "./protocol";

/** The solver refused a request. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly linksWithoutCost?: number[],
  ) {
    super(message);
  }
}

export interface Request<Name extends keyof Methods> {
  params: Methods[Name]["params"];
  scenario?: Scenario;
  files?: Uint8Array[];
  signal?: AbortSignal;
  onProgress?(progress: Methods[Name]["progress"]): void;
}

interface Job extends Request<keyof Methods> {
  method: keyof Methods;
  mayRetry: boolean;
  resolve(reply: unknown): void;
  reject(error: unknown): void;
}

/** How long a cancelled call may take to end before its worker is replaced. */
const patience = 1000;

const modules = new Map<string, Promise<WebAssembly.Module>>();
const decoder = new TextDecoder();

function compile(name: string): Promise<WebAssembly.Module> {
  const module = modules.get(name) ?? WebAssembly.compileStreaming(fetchAsset(`dist/${name}.wasm`));
  modules.set(name, module);
  module.catch(() => modules.delete(name));
  return module;
}

/** Calls a Go module in a worker, one call at a time, and replaces a worker that dies. */
export class Client {
  private worker?: Worker;
  private starting?: Promise<void>;
  /** The scenario that the worker holds. */
  private mirror?: Scenario;
  private readonly queue: Job[] = [];
  private running?: Job;
  private watchdog?: number;

  constructor(private readonly module: "solver" | "files" | "downloads") {}

  start(): Promise<void> {
    this.starting ??= compile(this.module).then(
      (module) => {
        this.worker = new Worker(assetUrl("dist/go.worker.js"), { type: "module" });
        this.worker.onmessage = (event) => this.receive(event.data);
        this.worker.onerror = () => this.replace("The solver could not be started.");
        this.send({ kind: "start", module });
      },
      (cause) => {
        this.starting = undefined;
        throw new Error("This part of Twinpath could not be loaded from the server", { cause });
      },
    );
    return this.starting;
  }

  /** An aborted call is rejected at once. */
  call<Name extends keyof Methods>(method: Name, request: Request<Name>): Promise<Methods[Name]["reply"]> {
    return new Promise((resolve, reject) => {
      request.signal?.throwIfAborted();
      const job = { ...request, method, mayRetry: true, resolve, reject } as Job;
      request.signal?.addEventListener("abort", () => this.abort(job));
      this.queue.push(job);
      this.next();
    });
  }

  /** Holds the running call where it is, or lets it go on. */
  setPaused(paused: boolean): void {
    this.send({ kind: paused ? "pause" : "resume" });
  }

  /** Passes a note to the running call. */
  tell(note: string): void {
    this.send({ kind: "tell", note });
  }

  /** Ends the worker of a client that is no longer used. */
  close(): void {
    const end = (): void => this.worker?.terminate();
    this.starting?.then(end, end);
  }

  private send(message: ToWorker): void {
    this.worker?.postMessage(message);
  }

  private next(): void {
    if (this.running || this.queue.length === 0) return;
    if (!this.worker) {
      const fail = (error: Error): void => {
        for (const job of this.queue.splice(0)) job.reject(error);
      };
      this.start().then(() => this.next(), fail);
      return;
    }
    const job = this.queue.shift() as Job;
    const { method, params, scenario, files = [] } = job;
    const changes = scenario && scenario !== this.mirror ? patch(scenario, this.mirror) : undefined;
    this.running = job;
    this.mirror = scenario ?? this.mirror;
    this.send({ kind: "call", request: JSON.stringify({ method, params, patch: changes }), files });
  }

  private abort(job: Job): void {
    job.reject(job.signal?.reason);
    if (this.queue.includes(job)) this.queue.splice(this.queue.indexOf(job), 1);
    if (job !== this.running) return;
    this.send({ kind: "cancel" });
    // A new worker must be sent the whole scenario, which takes about this long too.
    const size = (job.scenario?.links.length ?? 0) + (job.scenario?.nodes.length ?? 0);
    this.watchdog = setTimeout(() => this.replace("The solver did not stop."), patience + size / 20);
  }

  private receive({ kind, body }: FromWorker): void {
    const job = this.running;
    const read = <T>(): T => parseJson(decoder.decode(body));
    if (kind === "broken") {
      this.replace(read<Fault>().message);
      return;
    }
    if (kind === "progress") {
      if (!job?.signal?.aborted) job?.onProgress?.(read());
      return;
    }
    if (kind === "failed") {
      const { message, links } = read<Fault>();
      job?.reject(new Refusal(message, links));
    } else if (!job?.signal?.aborted) job?.resolve(kind === "file" ? body : read());
    this.finish();
  }

  private finish(): void {
    clearTimeout(this.watchdog);
    this.running = undefined;
    this.next();
  }

  /** The call that was running gets one more try, in a new worker. */
  private replace(why: string): void {
    this.worker?.terminate();
    this.worker = this.starting = this.mirror = undefined;
    const job = this.running;
    if (job?.mayRetry && !job.signal?.aborted) {
      job.mayRetry = false;
      this.queue.unshift(job);
    } else job?.reject(new Error(why));
    this.finish();
  }
}

// For unit tests: a worker that only records what it is sent, and says what a test tells it to.
import type { ToWorker } from "./messages";
import type { MessageKind, Patch } from "./protocol";

export class FakeWorker {
  /** Those that have been started, oldest first. */
  static all: FakeWorker[] = [];

  readonly sent: ToWorker[] = [];
  isTerminated = false;
  onmessage?: (event: { data: unknown }) => void;

  constructor() {
    FakeWorker.all.push(this);
  }

  get kinds(): string[] {
    return this.sent.map((message) => message.kind);
  }

  get requests(): { method: string; params: unknown; patch?: Patch }[] {
    return this.sent.flatMap((message) => (message.kind === "call" ? JSON.parse(message.request) : []));
  }

  postMessage(message: ToWorker): void {
    this.sent.push(message);
  }

  terminate(): void {
    this.isTerminated = true;
  }

  say(kind: MessageKind, body: unknown): void {
    this.onmessage?.({ data: { kind, body: new TextEncoder().encode(JSON.stringify(body)) } });
  }
}

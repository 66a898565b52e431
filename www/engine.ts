// The page's side of the workers: starts them, passes requests on, and rebuilds the session when it is lost.
import { inMemory } from "./files";
import { Journal } from "./journal";
import type { View } from "./types";
import type { Answer, Progress, Reply, Request, Start, ToPage, ToSession } from "./workers/messages";
import InlineWorker from "./workers/worker?worker&inline";

export const CANCELLED = "Cancelled.";
export const WORKER_LOST =
  "A worker stopped, perhaps for lack of memory. Your files and results are kept. If it happens again, close other " +
  "tabs, choose a narrower m/z range or a coarser axis step, or use the command line.";

const MOST_HELPERS = 8;
/** A session that is deep in one long step cannot hear a cancel, and is replaced after this time. */
const PATIENCE_MS = 600;

interface Listener {
  progress: (progress: Progress) => void;
  /** A lost session is being rebuilt. It gives the new one's view, or why that failed. */
  rebuilding: (outcome: Promise<Answer>) => void;
}

interface Ticket {
  request: Request;
  resolve: (answer: Answer) => void;
  isWanted: () => boolean;
}

function onlyLooks(request: Request): boolean {
  return "chart" in request || "findings" in request;
}

function goesFirst(request: Request): boolean {
  return !onlyLooks(request) && !("afterCharts" in request && request.afterCharts);
}

export class Engine {
  private session?: Worker;
  private helpers: Worker[] = [];
  private rehearsal?: Worker;
  /** As the session's changes have made it. */
  private view: Partial<View> = {};
  /** Takes the answer to the request that the session is working on. */
  private current?: (answer: Answer) => void;
  private waiting: Ticket[] = [];
  private readonly journal = new Journal();
  private isRebuilding = false;
  private workersReadFiles = true;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly listener: Listener,
  ) {
    this.startSession();
  }

  /** Charts give way to all else, and one that is no longer wanted when its turn comes is dropped. */
  ask(request: Request, isWanted = () => true): Promise<Answer> {
    return new Promise((resolve) => {
      this.waiting.push({ request, resolve, isWanted });
      if (!goesFirst(request)) return this.sendSoon();
      this.rehearsal?.terminate();
      void this.sendNext();
    });
  }

  /** While the user chooses files. It ends with the first action. */
  rehearse(): void {
    this.rehearsal = new InlineWorker({ name: "rehearsal" });
    this.rehearsal.postMessage({ role: "rehearsal", module: this.module, lock: "" } satisfies Start);
  }

  /** Rebuilding goes on regardless: a session with half of the user's edits would be worse than a wait. */
  cancel(): void {
    this.refuseWaiting(CANCELLED);
    if (this.isRebuilding) return;
    const running = this.current;
    this.replaceHelpers(CANCELLED);
    setTimeout(() => running && this.current === running && this.loseSession(CANCELLED), PATIENCE_MS);
  }

  /** After the present task, so that what an answer leads to is asked for before the next chart. */
  private sendSoon(): void {
    setTimeout(() => void this.sendNext());
  }

  private async sendNext(): Promise<void> {
    if (this.current || this.isRebuilding) return;
    const hasAction = this.waiting.some(({ request }) => !onlyLooks(request));
    // A session that could not be rebuilt is tried again only when the user asks for something.
    if (!this.session && hasAction) return this.listener.rebuilding(this.rebuild());
    const [ticket] = this.waiting.splice(this.nextInTurn(), 1);
    if (!ticket) return;
    const { request } = ticket;
    const answer = this.session && ticket.isWanted() ? await this.send(request) : {};
    if ("action" in request && answer.refusal === undefined) this.journal.record(request, answer.memento);
    ticket.resolve(answer);
    this.sendSoon();
  }

  /** Actions keep their order. */
  private nextInTurn(): number {
    const action = this.waiting.findIndex(({ request }) => !onlyLooks(request));
    const chart = this.waiting.findIndex(({ request }) => onlyLooks(request));
    const first = this.waiting[action];
    return first && (goesFirst(first.request) || chart < 0) ? action : Math.max(0, chart);
  }

  private send(request: Request): Promise<Answer> {
    if (this.helpers.length === 0) this.replaceHelpers(CANCELLED);
    return new Promise((resolve) => {
      this.current = resolve;
      if (this.workersReadFiles || !("files" in request)) return this.session?.postMessage(request);
      void inMemory(request.files).then((files) => {
        if (this.current === resolve) this.session?.postMessage({ ...request, files });
      });
    });
  }

  private finish({ changes, ...rest }: Reply): void {
    this.view = { ...this.view, ...changes };
    const answer = changes ? { ...rest, view: this.view as View } : rest;
    const resolve = this.current;
    this.current = undefined;
    resolve?.(answer);
  }

  /** Charts stay, since their plots are still on the page. */
  private refuseWaiting(refusal: string): void {
    const charts = this.waiting.filter(({ request }) => onlyLooks(request));
    for (const ticket of this.waiting) if (!charts.includes(ticket)) ticket.resolve({ refusal });
    this.waiting = charts;
  }

  private startSession(): void {
    this.session = this.spawn("session", []);
    this.replaceHelpers(CANCELLED);
  }

  private endSession(reason: string): void {
    this.session?.terminate();
    this.session = undefined;
    this.refuseWaiting(reason);
    this.finish({ refusal: reason });
  }

  private loseSession(reason: string): void {
    this.endSession(reason);
    if (!this.isRebuilding && this.journal.requests.length > 0) this.listener.rebuilding(this.rebuild());
  }

  /** All or nothing: a session that fails part-way is ended, and the journal stays whole. */
  private async rebuild(): Promise<Answer> {
    this.isRebuilding = true;
    this.startSession();
    let view: View | undefined;
    let refusal: string | undefined;
    for (const request of this.journal.requests) {
      ({ view, refusal } = await this.send(request));
      if (refusal !== undefined) break;
    }
    if (refusal !== undefined) this.endSession(refusal);
    this.isRebuilding = false;
    this.sendSoon();
    return refusal === undefined ? { view } : { refusal };
  }

  private replaceHelpers(reason: string, count = Math.min(navigator.hardwareConcurrency || 2, MOST_HELPERS)): void {
    for (const helper of this.helpers) helper.terminate();
    const channels = Array.from({ length: count }, () => new MessageChannel());
    this.helpers = channels.map(({ port1 }) => this.spawn("helper", [port1]));
    const helpers = channels.map(({ port2 }) => port2);
    this.session?.postMessage({ helpers, reason } satisfies ToSession, helpers);
  }

  private spawn(role: Start["role"], ports: MessagePort[]): Worker {
    const worker = new InlineWorker({ name: role });
    const lock = `peakprint ${Math.random()}`;
    const lost = () => {
      if (worker === this.session) this.loseSession(WORKER_LOST);
      else if (this.helpers.includes(worker)) this.replaceHelpers(WORKER_LOST, 0);
    };
    worker.onerror = lost;
    worker.onmessage = ({ data }: MessageEvent<ToPage>) => {
      if (data === "broken") return lost();
      if (data === "reads-no-files") return void (this.workersReadFiles = false);
      if (data === "ready") return void navigator.locks.request(lock, lost);
      if (worker !== this.session) return;
      if ("title" in data) this.listener.progress(data);
      else this.finish(data);
    };
    worker.postMessage({ role, module: this.module, lock } satisfies Start, ports);
    return worker;
  }
}

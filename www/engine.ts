// The page's side of the workers: starts them, passes requests on, and recovers when one is lost.
import type { Answer, Progress, Request, Start, ToPage, ToSession } from "./workers/messages";
import InlineWorker from "./workers/worker?worker&inline";

export const CANCELLED = "Cancelled.";
export const WORKER_LOST =
  "A worker stopped, perhaps for lack of memory. Your files are still loaded. If it happens again, close other tabs, " +
  "choose a narrower m/z range or a coarser axis step, or use the command line.";

const MOST_HELPERS = 8;
/** A session that is deep in one long step cannot hear a cancel, and is replaced after this time. */
const PATIENCE_MS = 600;

interface Listener {
  progress: (progress: Progress) => void;
  /** The session was replaced by an empty one. */
  restarted: () => void;
}

export class Engine {
  private session?: Worker;
  private helpers: Worker[] = [];
  private current?: (answer: Answer) => void;
  private readonly waiting: { request: Request; resolve: (answer: Answer) => void; isWanted: () => boolean }[] = [];
  private hasServed = false;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly listener: Listener,
  ) {
    this.start();
  }

  /** Charts give way to all else, and one that is no longer wanted when its turn comes is dropped. */
  ask(request: Request, isWanted = () => true): Promise<Answer> {
    return new Promise((resolve) => {
      this.waiting.push({ request, resolve, isWanted });
      this.sendSoon();
    });
  }

  cancel(): void {
    const running = this.current;
    this.dropWaiting();
    this.replaceHelpers(CANCELLED);
    setTimeout(() => running && this.current === running && this.replaceSession(CANCELLED), PATIENCE_MS);
  }

  /** After the present task, so that what an answer leads to is asked for before the next chart. */
  private sendSoon(): void {
    setTimeout(() => {
      if (this.current) return;
      const place = this.waiting.findIndex(({ request }) => !("chart" in request));
      const [next] = this.waiting.splice(Math.max(0, place), 1);
      if (!next) return;
      this.current = next.resolve;
      if (!next.isWanted()) return this.finish({});
      if (!this.session) this.start();
      if (this.helpers.length === 0) this.replaceHelpers(CANCELLED);
      this.session?.postMessage(next.request);
    });
  }

  private dropWaiting(): void {
    for (const ticket of this.waiting.splice(0)) {
      if ("chart" in ticket.request) this.waiting.push(ticket);
      else ticket.resolve({ refusal: CANCELLED });
    }
  }

  private start(): void {
    this.hasServed = false;
    this.session = this.spawn("session", []);
    this.replaceHelpers(CANCELLED);
  }

  private finish(answer: Answer): void {
    const resolve = this.current;
    this.current = undefined;
    resolve?.(answer);
    this.sendSoon();
  }

  private replaceSession(reason: string): void {
    this.session?.terminate();
    this.session = undefined;
    this.dropWaiting();
    this.finish({ refusal: reason });
    // A session that never worked is not started again unasked, or it could fail for ever.
    if (this.hasServed || reason === CANCELLED) this.listener.restarted();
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
      if (worker === this.session) this.replaceSession(WORKER_LOST);
      else if (this.helpers.includes(worker)) this.replaceHelpers(WORKER_LOST, 0);
    };
    worker.onerror = lost;
    worker.onmessage = ({ data }: MessageEvent<ToPage>) => {
      if (data === "broken") return lost();
      if (data === "ready") return void navigator.locks.request(lock, lost);
      if (worker !== this.session) return;
      if ("title" in data) return this.listener.progress(data);
      this.hasServed = true;
      this.finish(data);
    };
    worker.postMessage({ role, module: this.module, lock } satisfies Start, ports);
    return worker;
  }
}

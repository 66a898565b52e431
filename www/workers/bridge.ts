import { release, type Job } from "./messages";
import { join, type Upload } from "./upload";

interface Ticket {
  job: Job;
  resolve: (answer: Uint8Array) => void;
  reject: (cause: Error) => void;
}

interface Helper {
  port: MessagePort;
  tickets: Ticket[];
}

/** With a second job waiting, a helper never idles while its answer travels. */
const JOBS_EACH = 2;
/** Bytes that all helpers' copies of the shared work may take together. */
const ROOM_FOR_COPIES = 1e9;
/** Long work in the session itself looks for a cancel this often. */
const PAUSE_EVERY_MS = 100;

/** The session's line to the helpers. Bytes from Rust are views of its memory, and are copied at once. */
export class Bridge {
  private helpers: Helper[] = [];
  private inUse = Infinity;
  private waiting: Ticket[] = [];
  private interruption?: Error;
  private lastPause = 0;

  connect(ports: MessagePort[], reason: string): void {
    const interruption = (this.interruption = new Error(reason));
    for (const ticket of [...this.helpers.flatMap((helper) => helper.tickets), ...this.waiting.splice(0)]) {
      ticket.reject(interruption);
    }
    for (const { port } of this.helpers) port.close();
    this.inUse = Infinity;
    this.helpers = ports.map((port) => {
      const helper: Helper = { port, tickets: [] };
      port.onmessage = ({ data }: MessageEvent<Uint8Array>) => {
        helper.tickets.shift()?.resolve(data);
        this.deal();
      };
      return helper;
    });
  }

  /** An interruption ends the whole request that it falls in, and no later one. */
  resume(): void {
    this.interruption = undefined;
  }

  /** Lets the session's messages in, and fails if one of them was an interruption. */
  async pause(): Promise<void> {
    if (performance.now() - this.lastPause > PAUSE_EVERY_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      this.lastPause = performance.now();
    }
    if (this.interruption) throw this.interruption;
  }

  size(): number {
    return Math.min(this.inUse, this.helpers.length);
  }

  async share(name: string, part: Uint8Array, head: number, total: number): Promise<Uint8Array> {
    this.inUse = Math.max(1, Math.floor(ROOM_FOR_COPIES / total));
    const give = (helper: Helper) => this.submit({ name, part: part.slice(), head, total }, helper);
    await Promise.all(this.helpers.slice(0, this.size()).map(give));
    return new Uint8Array();
  }

  run(item: Uint8Array): Promise<Uint8Array> {
    return this.submit({ item: item.slice() });
  }

  read(uploads: Upload[]): Promise<Uint8Array> {
    return this.submit({ joined: join(uploads), files: uploads.map(({ source, size }) => [source, size]) });
  }

  release(bytes: Uint8Array): void {
    release(bytes);
  }

  private submit(job: Job, helper?: Helper): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      if (this.interruption) return reject(this.interruption);
      if (helper) return send(helper, { job, resolve, reject });
      this.waiting.push({ job, resolve, reject });
      this.deal();
    });
  }

  private deal(): void {
    for (let load = 0; load < JOBS_EACH; load++) {
      for (const helper of this.helpers.slice(0, this.size())) {
        const ticket = helper.tickets.length === load && this.waiting.shift();
        if (ticket) send(helper, ticket);
      }
    }
  }
}

function send(helper: Helper, ticket: Ticket): void {
  const { job } = ticket;
  helper.tickets.push(ticket);
  helper.port.postMessage(job, "part" in job ? [job.part.buffer] : "item" in job ? [job.item.buffer] : []);
}

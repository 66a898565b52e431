// What the page and its workers say to one another.
import type { Action, Chart, Export, Findings, Print, SharedMarker, View } from "../types";

/** A file, with the path that it has within the study. */
export interface Dropped {
  source: string;
  file: Content;
}

/** Bytes, where workers cannot read files: in WebKit, on a page that was opened from disk. */
export type Content = Blob | Uint8Array<ArrayBuffer>;

export interface Progress {
  title: string;
  done: number;
  total: number;
}

/** The first message to any worker. A helper's comes with its port to the session. */
export interface Start {
  role: "session" | "helper" | "rehearsal";
  module: WebAssembly.Module;
  /** The name of a lock to hold for life. */
  lock: string;
}

export interface ActionRequest {
  action: Action;
  files: Dropped[];
  /** It takes long, so the charts that the page is about to ask for go first. */
  afterCharts?: boolean;
}

export type Request =
  | ActionRequest
  | { chart: Chart }
  | { findings: true }
  | { sharedMarkers: [number, number] }
  | { export: Export; withCodes: boolean; print: Print; run?: number };

export interface Answer {
  view?: View;
  /** Stands for the action in rebuilding a lost session. */
  memento?: string;
  figure?: Uint8Array;
  findings?: Findings;
  sharedMarkers?: SharedMarker[];
  download?: File;
  /** The request failed, and the session is as it was. */
  refusal?: string;
}

/** An answer as the session sends it, with only those fields of the view that have changed. */
export type Reply = Omit<Answer, "view"> & { changes?: Partial<View> };

/** New ports replace the old ones, and work that was under way fails with the reason given. */
export type ToSession = Request | { helpers: MessagePort[]; reason: string };

export type ToPage = Reply | Progress | "ready" | "broken" | "reads-no-files";

/** Files end to end, with each one's source and size. One long read is quicker than many short ones. */
export interface Batch {
  joined: Content;
  files: [string, number][];
}

/** Shared work comes in parts that add up to `total` bytes. After the first `head` come its plain values. */
export type Job = { name: string; part: Uint8Array; head: number; total: number } | { item: Uint8Array } | Batch;

const { port1: drain } = new MessageChannel();
drain.close();

/** Frees a message's bytes at once, by sending them nowhere. The collector would let hundreds of megabytes pile up. */
export function release({ buffer }: Uint8Array): void {
  drain.postMessage(null, [buffer]);
}

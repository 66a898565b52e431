import type { Findings, SharedMarker, View } from "../types";
import { Core } from "../wasm/peakprint";
import { Bridge } from "./bridge";
import { withoutFlags } from "./flags";
import type { Reply, Request, ToPage, ToSession } from "./messages";
import { canReadFiles, Upload } from "./upload";

const PROGRESS_EVERY_MS = 80;

export function tellPage(message: ToPage, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

/** Holds the study. The page sends one request at a time. */
export function serveAsSession(): void {
  const bridge = new Bridge();
  const core = new Core(bridge);
  const written: Blob[] = [];
  let lastProgress = 0;

  // Rust calls these two.
  const peakprint = {
    progress(title: string, done: number, total: number): void {
      if (done > 0 && performance.now() - lastProgress < PROGRESS_EVERY_MS) return;
      lastProgress = performance.now();
      tellPage({ title, done, total });
    },
    write: (bytes: Uint8Array<ArrayBuffer>) => written.push(new Blob([bytes])),
  };
  Object.assign(self, { peakprint });
  if (!canReadFiles()) tellPage("reads-no-files");

  async function answer(request: Request): Promise<Reply> {
    if ("chart" in request) return { figure: core.figure(request.chart) };
    if ("findings" in request) return { findings: (core.findings() as Findings | null) ?? undefined };
    if ("sharedMarkers" in request) {
      return { sharedMarkers: (core.shared_markers(...request.sharedMarkers) as SharedMarker[] | null) ?? undefined };
    }
    bridge.resume();
    if ("export" in request) {
      const name = await core.export(request.export, request.withCodes, request.run, request.print);
      return { download: new File(written, name) };
    }
    const uploads = request.files.map(({ source, file }) => new Upload(source, file));
    const memento = await core.act(request.action, uploads);
    return { changes: core.changes() as Partial<View>, memento };
  }

  async function handle(request: Request): Promise<void> {
    try {
      const outcome = await answer(request);
      tellPage(withoutFlags(outcome), outcome.figure ? [outcome.figure.buffer] : []);
    } catch (cause) {
      if (!(cause instanceof Error && cause.name === "Refusal")) throw cause;
      tellPage(withoutFlags({ refusal: cause.message, changes: core.changes() as Partial<View> }));
    } finally {
      written.length = 0;
    }
  }

  self.onmessage = ({ data }: MessageEvent<ToSession>) => {
    if ("helpers" in data) bridge.connect(data.helpers, data.reason);
    else handle(data).catch(reportError);
  };
}

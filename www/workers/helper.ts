import { Helper } from "../wasm/peakprint";
import type { Job } from "./messages";
import { Upload } from "./upload";

/** Answers the session's jobs in order. */
export function serveAsHelper(port: MessagePort): void {
  const helper = new Helper();
  port.onmessage = ({ data: job }: MessageEvent<Job>) => {
    let answer: Uint8Array = new Uint8Array();
    if ("work" in job) helper.share(job.name, job.work);
    else answer = "item" in job ? helper.run(job.item) : helper.read(new Upload(job));
    port.postMessage(answer, [answer.buffer]);
  };
}

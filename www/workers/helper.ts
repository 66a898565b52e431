import { Helper } from "../wasm/peakprint";
import { Loader } from "./loader";
import { release, type Job } from "./messages";

/** Answers the session's jobs in order. */
export function serveAsHelper(port: MessagePort): void {
  const [helper, loader] = [new Helper(), new Loader()];
  let last = Promise.resolve();

  async function answer(job: Job): Promise<Uint8Array> {
    if ("files" in job) return helper.read(await loader.load(job));
    let bytes: Uint8Array = new Uint8Array();
    if ("item" in job) bytes = helper.run(job.item);
    else helper.share(job.name, job.part, job.head, job.total);
    release("item" in job ? job.item : job.part);
    return bytes;
  }

  port.onmessage = ({ data }: MessageEvent<Job>) => {
    const reply = (bytes: Uint8Array) => port.postMessage(bytes, [bytes.buffer]);
    last = last.then(() => answer(data).then(reply, reportError));
  };
}

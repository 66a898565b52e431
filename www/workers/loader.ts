import type { Batch } from "./messages";
import { Upload } from "./upload";

/** Streams batches into a buffer that it reuses. Read in one call each, they would leave their whole size as garbage. */
export class Loader {
  private room = new ArrayBuffer(0);

  /** The uploads hold until the next call. */
  async load({ joined, files }: Batch): Promise<Upload[]> {
    // Not every browser streams this way. The plain way then reads each file, or tells why it cannot.
    const bytes = joined instanceof Blob ? await this.stream(joined).catch(() => undefined) : joined;
    let end = 0;
    return files.map(([source, size]) => {
      const start = (end += size) - size;
      return bytes ? new Upload(source, bytes.subarray(start, end)) : new Upload(source, joined.slice(start, end));
    });
  }

  private async stream(blob: Blob): Promise<Uint8Array<ArrayBuffer> | undefined> {
    if (this.room.byteLength < blob.size) this.room = new ArrayBuffer(Math.ceil(1.2 * blob.size));
    const reader = blob.stream().getReader({ mode: "byob" });
    for (let filled = 0; filled < blob.size;) {
      const { value, done } = await reader.read(new Uint8Array(this.room, filled, blob.size - filled));
      if (done) return undefined;
      [this.room, filled] = [value.buffer, filled + value.length];
    }
    return new Uint8Array(this.room);
  }
}

import type { Dropped } from "./messages";

/** Lets Rust read a file in pieces, so that no large one is ever in memory whole. */
export class Upload {
  constructor(readonly dropped: Dropped) {}

  get source(): string {
    return this.dropped.source;
  }

  get size(): number {
    return this.dropped.file.size;
  }

  fill(offset: number, target: Uint8Array): number {
    if (offset >= this.size) return 0;
    const piece = new FileReaderSync().readAsArrayBuffer(this.dropped.file.slice(offset, offset + target.length));
    target.set(new Uint8Array(piece));
    return piece.byteLength;
  }
}

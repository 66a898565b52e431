/** Lets Rust read a file in pieces, so that no large one is ever in memory whole. */
export class Upload {
  readonly size: number;
  readonly isLoaded: boolean;

  constructor(
    readonly source: string,
    readonly content: Blob | Uint8Array<ArrayBuffer>,
  ) {
    this.size = content instanceof Blob ? content.size : content.length;
    this.isLoaded = !(content instanceof Blob);
  }

  fill(offset: number, target: Uint8Array): number {
    if (offset >= this.size) return 0;
    const [{ content }, end] = [this, offset + target.length];
    const piece =
      content instanceof Blob
        ? new Uint8Array(new FileReaderSync().readAsArrayBuffer(content.slice(offset, end)))
        : content.subarray(offset, end);
    target.set(piece);
    return piece.length;
  }
}

import type { Content } from "./messages";

/** Lets Rust read a file in pieces, so that no large one is ever in memory whole. */
export class Upload {
  readonly size: number;
  readonly isLoaded: boolean;

  constructor(
    readonly source: string,
    readonly content: Content,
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

export function canReadFiles(): boolean {
  try {
    return new Upload("trial", new Blob(["x"])).fill(0, new Uint8Array(1)) === 1;
  } catch {
    return false;
  }
}

/** End to end. */
export function join(uploads: Upload[]): Content {
  if (!uploads.every((upload) => upload.isLoaded)) return new Blob(uploads.map((upload) => upload.content));
  const joined = new Uint8Array(uploads.reduce((sum, upload) => sum + upload.size, 0));
  let filled = 0;
  for (const upload of uploads) filled += upload.fill(0, joined.subarray(filled));
  return joined;
}

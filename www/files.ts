// Files into the page and out of it.
import type { Dropped } from "./workers/messages";

/** In place of a file that cannot be opened, so that it is listed and the others are still read. */
const UNREADABLE = "peakprint-unreadable";

export function picked(files: FileList | null): Dropped[] {
  return Array.from(files ?? [], (file) => ({ source: file.webkitRelativePath || file.name, file }));
}

/** Must be called during the drop event, since the browser empties `transfer` afterwards. */
export async function dropped(transfer: DataTransfer): Promise<Dropped[]> {
  const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  return entries.length === 0 ? picked(transfer.files) : (await Promise.all(entries.map(filesIn))).flat();
}

function filesIn(entry: FileSystemEntry): Promise<Dropped[]> {
  const marker = { source: entry.fullPath.slice(1), file: new File([UNREADABLE], entry.name) };
  return open(entry).catch(() => [marker]);
}

async function open(entry: FileSystemEntry): Promise<Dropped[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ source: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Dropped[][] = [];
  // A reader gives a folder's entries a hundred at a time.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return found.flat();
    found.push(...(await Promise.all(some.map(filesIn))));
  }
}

export async function inMemory(files: Dropped[]): Promise<Dropped[]> {
  const loaded: Dropped[] = [];
  for (const { source, file } of files) {
    const buffer = file instanceof Blob ? await file.arrayBuffer().catch(() => undefined) : file.buffer;
    loaded.push({ source, file: buffer ? new Uint8Array(buffer) : new TextEncoder().encode(UNREADABLE) });
  }
  return loaded;
}

/** As `src/report/mod.rs` names the other files. */
export function fileName(study: string, kind: string): string {
  return [...(study.slice(0, 60).match(/[\p{L}\p{N}_]+/gu) ?? []), kind].join("-");
}

export function download(file: File): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

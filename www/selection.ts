// The spectra that every table and plot singles out, and the viewer that shows them.
import { batch, signal } from "@preact/signals";

/** Positions in the study. The first is the one that plots of a single spectrum show. */
export const selection = signal<number[]>([]);
export const isViewerOpen = signal(false);
/** Where the viewer is to zoom when it next shows something. */
export const wantedMz = signal<number>();

/** Opens the viewer on these spectra, without leaving the step. */
export function look(spectra: number[], mz?: number): void {
  batch(() => {
    selection.value = spectra;
    wantedMz.value = mz;
    isViewerOpen.value = true;
  });
}

export function lookAt(spectrum: number): void {
  look([spectrum]);
}

export function toggleSelected(spectrum: number): void {
  const before = selection.value;
  selection.value = before.includes(spectrum) ? before.filter((other) => other !== spectrum) : [...before, spectrum];
}

/** Positions mean other spectra once files are added or taken away. */
export function forgetSelection(): void {
  batch(() => {
    selection.value = [];
    isViewerOpen.value = false;
  });
}

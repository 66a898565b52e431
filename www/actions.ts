// What the user can do, in terms of requests to the session.
import { signal } from "@preact/signals";
import { download } from "./files";
import { goTo, step } from "./navigation";
import { act, entry, notice, perform, view, wanted } from "./state";
import type { Labelling, Design, Export, PreparationSettings, Settings, TableOptions, View } from "./types";
import type { Dropped } from "./workers/messages";

/** Set while the study is an example as it was made, which a link can reproduce. */
export const example = signal<{ design: Design; seed: number }>();
export const withCodes = signal(false);
export const isUnsaved = signal(false);

export function hasStudy({ study, sheets }: View): boolean {
  return study.spectra.length + study.problems.length + sheets.length > 0;
}

export async function addFiles(files: Dropped[]): Promise<void> {
  const before = view.value;
  if (files.length === 0 || !(await act("add", files, () => addFiles(files))) || !view.value) return;
  const now = view.value;
  const isProject = now.evaluation !== null && !before?.evaluation;
  example.value = entry.value = undefined;
  isUnsaved.value = hasStudy(now) && !isProject;
  goTo(isProject ? "fingerprint" : now.model && !hasStudy(now) ? "classify" : "data");
  if (!hasStudy(now) && !now.model) {
    const text = now.has_recipe
      ? "The recipe is open. Now add the spectra to prepare with it."
      : "No spectra were found there. Choose spectrum files, a folder of them, or an archive.";
    notice.value = { text, isError: !now.has_recipe };
  }
}

export async function classifyFiles(files: Dropped[]): Promise<void> {
  if (files.length === 0 || !(await act("classify", files))) return;
  isUnsaved.value ||= Boolean(view.value?.plates.length);
}

export async function run(): Promise<void> {
  if (!(await act("evaluate", [], run))) return;
  isUnsaved.value ||= !example.value;
  if (step.value !== "validate") goTo("fingerprint");
  if (example.value) await act("classify-unlabelled");
}

export async function testAgainstChance(permutations: number): Promise<void> {
  if (await act({ "test-against-chance": permutations })) isUnsaved.value ||= !example.value;
}

export async function stepHistory(direction: "undo" | "redo"): Promise<void> {
  const change = view.value?.[direction];
  // Edits that are still on their way must not build on the labels that this replaces.
  wanted.labelling = undefined;
  if (!change || !(await act(direction))) return;
  entry.value = example.value = undefined;
  isUnsaved.value = true;
  notice.value = { text: `${direction === "undo" ? "Undone" : "Done again"}: ${change}.` };
}

export async function tryExample(design: Design, seed = 1): Promise<void> {
  if (!(await act({ example: { design, seed } }))) return;
  example.value = { design, seed };
  await run();
}

export async function runSimulation(): Promise<void> {
  if (await act("recover")) goTo("simulation");
}

export async function changeSettings(change: Partial<Settings>): Promise<boolean> {
  const before = wanted.settings ?? view.value?.settings;
  return before !== undefined && act({ settings: (wanted.settings = { ...before, ...change }) });
}

/** In the Prepare step the change shows at once. */
export async function changePreparation(change: Partial<PreparationSettings>): Promise<void> {
  const before = (wanted.settings ?? view.value?.settings)?.prepare;
  const isChanged = before && (await changeSettings({ prepare: { ...before, ...change } }));
  if (isChanged && step.value === "prepare") await act("prepare");
}

export function relabel(change: (before: Labelling) => Partial<Labelling>): void {
  const before = wanted.labelling ?? view.value?.labelling;
  if (!before) return;
  isUnsaved.value = true;
  example.value = undefined;
  void act({ label: (wanted.labelling = { ...before, ...change(before) }) });
}

export async function readAgain(options: TableOptions): Promise<void> {
  if (!(await act({ "read-again": options }))) return;
  isUnsaved.value = true;
  entry.value = undefined;
}

export async function save(what: Export): Promise<void> {
  const { download: file } = await perform({ export: what, withCodes: withCodes.value }, () => save(what));
  if (!file || !view.value) return;
  download(file);
  if (what === "project" || (what === "predictions" && !hasStudy(view.value))) isUnsaved.value = false;
  if (what === "model" && view.value.model?.holds_projections) {
    notice.value = {
      text: "This scale-space model holds projections of the training subjects. Treat the file as patient data.",
    };
  }
}

/** A new page is the one sure way to free all memory. */
export function startOver(): void {
  history.replaceState(null, "", location.pathname + location.search);
  location.reload();
}

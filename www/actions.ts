// What the user can do, in terms of requests to the session.
import { signal } from "@preact/signals";
import { CANCELLED } from "./engine";
import { answerToDrop } from "./drops";
import { print } from "./figures/print";
import { download, fileName } from "./files";
import { goTo, step } from "./navigation";
import { oneFile } from "./one-file";
import { forgetSelection, isViewerOpen } from "./selection";
import { act, busyWith, notice, perform, view, wanted } from "./state";
import type { ClusterSettings, Design, Export, Labelling, ListChange, PreparationSettings } from "./types";
import type { RunChange, Settings, TableOptions, View } from "./types";
import type { Dropped } from "./workers/messages";

/** Set while the study is an example as it was made, which a link can reproduce. */
export const example = signal<{ design: Design; seed: number }>();
export const withCodes = signal(false);
export const clustering = signal<ClusterSettings>({ linkage: "ward", clusters: null, similarity: null });
export const isUnsaved = signal(false);

export function hasStudy({ study, sheets }: View): boolean {
  return study.spectra.length + study.problems.length + sheets.length > 0;
}

/** A drop is classified if a model is open and there is no study. */
export async function addFiles(files: Dropped[], action: "drop" | "add" = "drop"): Promise<void> {
  const before = view.value;
  if (files.length === 0 || !(await act(action, files, () => addFiles(files, action))) || !view.value) return;
  const now = view.value;
  const isProject = now.evaluation !== null && !before?.evaluation;
  notice.value = answerToDrop(before, now, step.value);
  if (now.opened === "model") return goTo("classify");
  // Nothing of use came, so the result in view stays in view.
  if (notice.value?.isError && before && hasStudy(before)) return;
  example.value = undefined;
  forgetSelection();
  if (now.library) {
    isUnsaved.value = now.library.news.length > 0 || now.library.waiting > 0;
    return goTo(isUnsaved.value ? "references" : "classify");
  }
  isUnsaved.value = hasStudy(now) ? !isProject : action === "drop" && now.plates.length > 0;
  goTo(isProject ? "fingerprint" : now.model && !hasStudy(now) ? "classify" : "data");
}

export async function classifyFiles(files: Dropped[]): Promise<void> {
  const before = view.value;
  if (files.length === 0 || !(await act("classify", files)) || !view.value) return;
  notice.value = answerToDrop(before, view.value, step.value);
  isUnsaved.value ||= Boolean(view.value?.plates.length);
}

export async function changeRun(run: number, change: RunChange): Promise<void> {
  if (await act({ "change-run": { run, change } })) isUnsaved.value = true;
}

export async function describeModel(change: { name?: string; note?: string }): Promise<void> {
  const about = (view.value?.library ?? view.value?.model)?.about;
  const description = about && { name: about.name, note: about.note, ...change };
  if (description && (await act({ "describe-model": description }))) isUnsaved.value = true;
}

export async function run(): Promise<void> {
  // A link or a project may still name the library as a method.
  if ((wanted.settings ?? view.value?.settings)?.method === "library") {
    if (await act({ library: "add-study" })) goTo("references");
    return;
  }
  const isDone = await busyWith(fitAndValidate());
  if (!isDone) return;
  isUnsaved.value ||= !example.value;
  showResult();
  if (example.value) await act("classify-unlabelled");
}

export async function runWith(change: Partial<Settings>): Promise<void> {
  if (await changeSettings(change)) await run();
}

/** As they were typed or, with no text, from a file. */
export async function listMasses(text: string | null, files: Dropped[]): Promise<void> {
  // Changes that are still on their way must not build on the settings that this replaces.
  wanted.settings = undefined;
  if (await act({ "list-masses": text }, files)) await run();
}

/** One outcome after another, so that a cancel keeps those that are done. */
export async function runPanel(outcomes: string[]): Promise<void> {
  const failures = await busyWith(evaluateEach(outcomes));
  if (failures.length > 0) notice.value = { text: failures.join(" "), isError: true };
}

async function evaluateEach(outcomes: string[]): Promise<string[]> {
  const failures = [];
  for (const outcome of outcomes) {
    const { refusal } = await perform({ action: { "evaluate-outcome": outcome }, files: [] }, () => runPanel(outcomes));
    if (refusal === CANCELLED) break;
    if (refusal === undefined) isUnsaved.value = true;
    else failures.push(`“${outcome}” was not analysed. ${refusal}`);
  }
  return failures;
}

export async function changeList(change: ListChange): Promise<boolean> {
  // Opening one brings back its question and settings, so changes on their way must not build on the old ones.
  wanted.labelling = wanted.settings = undefined;
  const isDone = await act({ "change-list": change });
  isUnsaved.value ||= isDone && !example.value;
  return isDone;
}

async function fitAndValidate(): Promise<boolean> {
  const showsMarkersFirst = view.value?.validates_slowly;
  if (showsMarkersFirst) {
    if (!(await act("fit", [], run))) return false;
    showResult();
  }
  const { refusal } = await perform({ action: "evaluate", files: [], afterCharts: showsMarkersFirst }, run);
  return refusal === undefined;
}

function showResult(): void {
  isViewerOpen.value = false;
  goTo(step.value === "validate" ? "validate" : "fingerprint");
}

export async function testAgainstChance(permutations: number): Promise<void> {
  if (await act({ "test-against-chance": permutations })) isUnsaved.value ||= !example.value;
}

export async function findSampleSize(): Promise<void> {
  if (await act("find-sample-size")) isUnsaved.value ||= !example.value;
}

export async function stepHistory(direction: "undo" | "redo"): Promise<void> {
  const change = view.value?.[direction];
  const count = view.value?.study.spectra.length;
  // Edits that are still on their way must not build on the labels that this replaces.
  wanted.labelling = undefined;
  if (!change || !(await act(direction))) return;
  example.value = undefined;
  if (view.value?.study.spectra.length !== count) forgetSelection();
  isUnsaved.value = true;
  notice.value = { text: `${direction === "undo" ? "Undone" : "Done again"}: ${change}.` };
}

export async function tryExample(design: Design, seed = 1): Promise<void> {
  if (!(await act({ example: { design, seed } }))) return;
  example.value = { design, seed };
  forgetSelection();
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

export async function groupNeighbours(): Promise<void> {
  // Edits that are still on their way must not build on the labels that this replaces.
  wanted.labelling = undefined;
  if (!(await act("group-neighbours"))) return;
  example.value = undefined;
  await run();
}

export function includeSpectra(positions: number[], included: boolean): void {
  const keys = positions.flatMap((position) => view.value?.study.spectra[position]?.key ?? []);
  relabel(({ edits }) => ({
    edits: { ...edits, ...Object.fromEntries(keys.map((key) => [key, { included }])) },
  }));
}

export async function explore(change: Partial<ClusterSettings> = {}): Promise<void> {
  const settings = { ...clustering.value, ...change };
  if (await act({ explore: settings })) clustering.value = settings;
}

export async function readAgain(options: TableOptions): Promise<void> {
  if (!(await act({ "read-again": options }))) return;
  isUnsaved.value = true;
  forgetSelection();
}

/** `run` picks one, for the files that are of a run. */
export async function save(what: Export, run?: number): Promise<void> {
  const { download: file } = await perform({ export: what, withCodes: withCodes.value, print: print.value, run }, () =>
    save(what, run),
  );
  if (!file || !view.value) return;
  download(file);
  const keepsCalls = what === "predictions" || (run !== undefined && view.value.plates.length === 1);
  const { library, plates } = view.value;
  const keepsAll = library ? what === "model" && plates.length === 0 : keepsCalls;
  if (what === "project" || (keepsAll && !hasStudy(view.value))) isUnsaved.value = false;
  if (what === "model") sayWhatModelHolds();
}

function sayWhatModelHolds(isOfAll = false): void {
  const { library, model } = view.value ?? {};
  const holds = (library ?? model)?.holds ?? (isOfAll ? model?.together_hold : null);
  if (holds) notice.value = { text: `This file holds ${holds}. Treat it as patient data.` };
}

export async function saveClassifierPage(): Promise<void> {
  const { download: model } = await perform(
    { export: "models", withCodes: false, print: print.value },
    saveClassifierPage,
  );
  const title = view.value?.model?.together.length
    ? view.value.name
    : (view.value?.library ?? view.value?.model)?.about.name;
  const name = fileName(withCodes.value ? "" : (title ?? ""), "classifier");
  if (model && (await saveOneFile(name, model))) sayWhatModelHolds(true);
}

export async function saveOneFile(name: string, model?: Blob): Promise<boolean> {
  try {
    download(new File([await busyWith(oneFile(model))], `${name}.html`, { type: "text/html" }));
    return true;
  } catch (cause) {
    notice.value = { text: (cause as Error).message, isError: true };
    return false;
  }
}

/** A new page is the one sure way to free all memory. */
export function startOver(): void {
  history.replaceState(null, "", location.pathname + location.search);
  location.reload();
}

// What the page shows, and the one way in which it changes the session.
import { batch, signal } from "@preact/signals";
import { CANCELLED, Engine, WORKER_LOST } from "./engine";
import type { Action, Labelling, PlanSettings, Settings, View } from "./types";
import type { Answer, Dropped, Progress, Request } from "./workers/messages";

export interface Notice {
  text: string;
  isError?: boolean;
  action?: { label: string; run: () => void };
}

export const view = signal<View>();
export const pending = signal(0);
/** A lost session is being rebuilt, which cannot be cancelled. */
export const isRestoring = signal(false);
export const progress = signal<Progress>();
/** Of the stage that is under way, once there is a pace to go by. */
export const secondsLeft = signal<number>();
export const notice = signal<Notice>();

/** Ahead of the view while a change is on its way, so that quick edits build on one another. */
export const wanted: { settings?: Settings; labelling?: Labelling; plan?: PlanSettings } = {};

const PACE_KNOWN_AFTER_MS = 1500;

let engine: Engine;
let stageStart = 0;

function showProgress(now: Progress): void {
  if (now.title !== progress.value?.title || now.done === 0) stageStart = performance.now();
  const elapsed = performance.now() - stageStart;
  const isKnown = elapsed > PACE_KNOWN_AFTER_MS && now.done < now.total;
  secondsLeft.value = isKnown ? (elapsed * (now.total - now.done)) / now.done / 1000 : undefined;
  progress.value = now;
}

export async function connect(module: WebAssembly.Module): Promise<boolean> {
  engine = new Engine(module, {
    progress: showProgress,
    rebuilding: (outcome) => void restore(outcome),
  });
  return act("look");
}

export function rehearse(): void {
  engine.rehearse();
}

export function cancel(): void {
  engine.cancel();
}

export function ask(request: Request, isWanted?: () => boolean): Promise<Answer> {
  return engine.ask(request, isWanted);
}

/** Counts as work in progress until it ends. */
export async function busyWith<T>(work: Promise<T>): Promise<T> {
  pending.value++;
  try {
    return await work;
  } finally {
    if (--pending.value === 0) {
      progress.value = secondsLeft.value = undefined;
      wanted.settings = wanted.labelling = wanted.plan = undefined;
    }
  }
}

/** A request whose failure the user hears of. */
export async function perform(request: Request, retry: () => unknown): Promise<Answer> {
  notice.value = undefined;
  const answer = await busyWith(ask(request));
  batch(() => {
    if (answer.view) view.value = answer.view;
    if (answer.refusal === undefined) return;
    const action = answer.refusal === WORKER_LOST ? { label: "Try again", run: () => void retry() } : undefined;
    notice.value = { text: answer.refusal, isError: answer.refusal !== CANCELLED, action };
  });
  return answer;
}

/** Starts work that the user did not ask for, and so leaves the answer to their last action in view. */
export function unasked(start: () => unknown): void {
  const shown = notice.peek();
  start();
  notice.value = shown;
}

/** False if it was refused or cancelled. */
export async function act(action: Action, files: Dropped[] = [], retry?: () => unknown): Promise<boolean> {
  if (files.length > 1) await busyWith(learnSizes(files));
  const { refusal } = await perform({ action, files }, retry ?? (() => act(action, files)));
  return refusal === undefined;
}

/** The browser stops the page while it looks up a file's size, and would do so for all at once in sending them. */
async function learnSizes(files: Dropped[]): Promise<void> {
  let since = performance.now();
  for (const { file } of files) {
    if (file instanceof Blob) void file.size;
    if (performance.now() - since < 25) continue;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  }
}

async function restore(outcome: Promise<Answer>): Promise<void> {
  isRestoring.value = true;
  const { view: restored, refusal } = await busyWith(outcome);
  isRestoring.value = false;
  if (restored) view.value = restored;
  if (refusal === undefined) return;
  notice.value = {
    text: `Your work could not be restored yet. ${refusal}`,
    isError: true,
    action: { label: "Try again", run: () => void act("look") },
  };
}

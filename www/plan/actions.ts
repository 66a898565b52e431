// What the user can do in planning a study.
import { act, view, wanted } from "../state";
import type { PlanSettings, WantedTest } from "../types";
import type { Dropped } from "../workers/messages";

export async function openSheet(files: Dropped[]): Promise<void> {
  if (files.length > 0) await act({ plan: "open" }, files);
}

export async function closeSheet(): Promise<void> {
  await act({ plan: "close-sheet" });
}

export async function changePlan(change: Partial<PlanSettings>): Promise<void> {
  const before = wanted.plan ?? view.value?.plan.settings;
  if (before) await act({ plan: { settings: (wanted.plan = { ...before, ...change }) } });
}

export async function toggleMask(place: number): Promise<void> {
  await act({ plan: { "toggle-mask": place } });
}

export async function wantTest(change: Partial<WantedTest>): Promise<void> {
  const before = view.value?.plan.wanted_test;
  if (before) await act({ plan: { "want-test": { ...before, ...change } } });
}

// Each job shows only its own steps.
import { signal } from "@preact/signals";
import { hasStudy } from "./actions";
import { step, type Step } from "./navigation";
import type { View } from "./types";

type Steps = [Step, string][];

/** The page came with its model or library, for whoever only runs samples. */
export const isClassifierPage = signal(false);

const FINDING_MARKERS: Steps = [
  ["data", "Data"],
  ["explore", "Explore"],
  ["prepare", "Prepare"],
  ["fingerprint", "Fingerprint"],
  ["validate", "Validate"],
  ["classify", "Classify"],
];
const IDENTIFYING: Steps = [
  ["references", "References"],
  ["classify", "Identify"],
];
const CLASSIFYING: Steps = [["classify", "Classify"]];
const OF_ANY_JOB: Step[] = ["plan", "guide", "papers"];

export function stepsOf(view: View): Steps {
  if (isClassifierPage.value) return CLASSIFYING;
  if (view.library) return IDENTIFYING;
  return view.model && !hasStudy(view) ? CLASSIFYING : FINDING_MARKERS;
}

export function findsMarkers(view: View): boolean {
  return stepsOf(view) === FINDING_MARKERS;
}

/** Undo or Back can lead to a step of another job. The first of this one then stands in. */
export function stepInView(view: View): Step {
  if (findsMarkers(view)) return step.value === "references" ? "data" : step.value;
  const own = [...stepsOf(view).map(([name]) => name), ...OF_ANY_JOB];
  return own.includes(step.value) ? step.value : (own[0] ?? "classify");
}

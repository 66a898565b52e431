// The step in view. Each move is an entry in the browser's history, so Back and Forward move between steps.
import { computed, signal } from "@preact/signals";

export type Step =
  | "data"
  | "explore"
  | "prepare"
  | "fingerprint"
  | "validate"
  | "references"
  | "classify"
  | "analyses"
  | "simulation"
  | "plan"
  | "guide"
  | "papers";

interface Entry {
  step: Step;
  /** Entries from before a reload belong to a study that is gone. */
  visit: number;
}

const visit = Math.random();
const current = signal<Step>("data");
export const step = computed(() => current.value);

history.replaceState({ step: current.value, visit } satisfies Entry, "");
addEventListener("popstate", ({ state }: { state: Entry | null }) => {
  current.value = state?.visit === visit ? state.step : "data";
});

/** The address stays as it is, since its fragment may be a link to a study. */
export function goTo(next: Step): void {
  if (next !== current.value) history.pushState({ step: next, visit } satisfies Entry, "");
  current.value = next;
  scrollTo(0, 0);
  // The browser keeps its place while the step is replaced, so the new step is brought to its top too.
  requestAnimationFrame(() => scrollTo(0, 0));
}

/** Back and Forward can pass a link that was copied here. Only a fragment from outside is a new link. */
export function onNewLink(follow: () => void): void {
  addEventListener("hashchange", () => {
    if ((history.state as Entry | null)?.visit !== visit) follow();
  });
}

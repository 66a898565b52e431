import type { VNode } from "preact";
import { groupNeighbours, relabel } from "../actions";
import { counted } from "../format";
import type { Evaluation, View } from "../types";

const MOST_NAMES = 4;

/** Shown while spectra look like replicates that nobody has grouped. */
export function ReplicateOffer({ view }: { view: View }): VNode | null {
  if (!view.likely_replicates) return null;
  const { rule, basis, subjects, example } = view.likely_replicates;
  return (
    <p class="warning offer" data-testid="replicates">
      <span>
        <b>These look like replicates.</b> Spectra that belong together by {basis}, such as{" "}
        {example.slice(0, MOST_NAMES).join(", ")}, are also alike. Counted apart, they flatter the accuracy.
      </span>
      <button class="primary" onClick={() => relabel(() => ({ subject_rule: rule }))}>
        Group into {counted(subjects, "subject")}
      </button>
    </p>
  );
}

/** Beside a result that fell once alike neighbours were kept together. */
export function NeighbourOffer({ evaluation }: { evaluation: Evaluation }): VNode | null {
  const subjects = evaluation.kept_together?.subjects;
  if (!subjects) return null;
  return (
    <p class="note offer" data-testid="neighbours">
      <span>Each run of alike neighbours can be made a subject. The table in Data then shows them.</span>
      <button class="primary" onClick={() => void groupNeighbours()}>
        Group into {counted(subjects, "subject")} and run again
      </button>
    </p>
  );
}

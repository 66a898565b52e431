// What a column is to the question. Only the user knows, and one click says it.
import type { VNode } from "preact";
import { relabel, run } from "../actions";
import { pending, view } from "../state";
import type { Evaluation, FactorResult, Nature } from "../types";

const MOST_ASKED = 3;
const FEWEST_SUBJECTS = 8;

export const NATURES: Record<Nature, string> = {
  "follows-class": "It follows from the class",
  trait: "A trait of the subjects",
  condition: "A condition of measuring",
};
const ALL = Object.keys(NATURES) as Nature[];

/** A condition is also left out of training, so the analysis runs again. It keeps its place in the list. */
function answer(column: string, nature: Nature): void {
  const samples = view.value?.samples;
  const outcome = nature === "follows-class" ? (samples?.columns[samples.roles.class ?? -1]?.name ?? null) : null;
  relabel(({ answers }) => {
    const others = answers.filter((earlier) => earlier.column !== column || earlier.outcome !== outcome);
    return { answers: [...others, { column, nature, outcome }] };
  });
  void run();
}

function takeForSubjects(column: string): void {
  relabel(() => ({ subject_column: column, subject_rule: null }));
  void run();
}

/** For the columns that lower the grade most, and that nothing but a guess has placed. */
export function ColumnAsks({ evaluation }: { evaluation: Evaluation }): VNode {
  const isGuessed = ({ nature, kind, is_answered }: FactorResult) =>
    nature === null || (kind === "date" && !is_answered);
  const gravest = evaluation.conditions.filter(
    (one) => one.is_confounded && one.leaves === evaluation.conditions[0]?.leaves,
  );
  const open = gravest.filter((one) => one.column !== null && isGuessed(one));
  return (
    <>
      {open
        .slice(0, MOST_ASKED)
        .map(
          ({ column, levels, is_ordered }) =>
            column !== null && <ColumnAsk column={column} couldBeSubjects={!is_ordered && levels >= FEWEST_SUBJECTS} />,
        )}
      {open.length > MOST_ASKED && <p class="muted">The table in Validate asks about the other columns.</p>}
    </>
  );
}

function ColumnAsk({ column, couldBeSubjects }: { column: string; couldBeSubjects: boolean }): VNode {
  return (
    <p class="note offer" role="group" aria-label={`What is ${column}?`}>
      <b>What is “{column}”?</b>
      {ALL.map((nature) => (
        <button disabled={pending.value > 0} onClick={() => answer(column, nature)}>
          {NATURES[nature]}
        </button>
      ))}
      {couldBeSubjects && (
        <button disabled={pending.value > 0} onClick={() => takeForSubjects(column)}>
          It names the subjects
        </button>
      )}
    </p>
  );
}

export function NatureMenu({ column, nature }: { column: string; nature: Nature | null }): VNode {
  return (
    <select
      aria-label={`What ${column} is`}
      value={nature ?? ""}
      disabled={pending.value > 0}
      onChange={({ currentTarget }) => answer(column, currentTarget.value as Nature)}
    >
      {nature === null && <option value="">Not said</option>}
      {ALL.map((one) => (
        <option value={one}>{NATURES[one]}</option>
      ))}
    </select>
  );
}

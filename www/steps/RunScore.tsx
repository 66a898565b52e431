// How a model did on the labelled subjects of a run, or why that is not known.
import type { VNode } from "preact";
import { changeRun } from "../actions";
import { counted, percent } from "../format";
import { Card } from "../parts/blocks";
import { Select } from "../parts/fields";
import { ConfusionTable, MetricsTable, MOST_CLASSES_IN_TABLE } from "../parts/results";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { DecidedTable, PredictiveTable } from "../parts/worth";
import type { ClassCount, PlateView } from "../types";

interface Props {
  plate: PlateView;
  run: number;
}

const REFUSAL_COLUMNS: Column<ClassCount>[] = [
  { title: "True class", value: (row) => row.class },
  figures("Subjects", (row) => row.labelled),
  figures("Refused", (row) => row.refused),
  figures("Share refused", (row) => row.refused / row.labelled, percent),
];

export function NoScore({ plate, run }: Props): VNode | null {
  const reason = plate.classification.no_score;
  if (reason === null) return null;
  return (
    <div class="note" data-testid="no-score">
      <p>
        <b>There is no score.</b> {reason}
      </p>
      <ColumnChoice plate={plate} run={run} />
    </div>
  );
}

export function RunScore({ plate, run }: Props): VNode | null {
  const { score, classes, class_column: column } = plate.classification;
  if (!score) return null;
  return (
    <div class="pair">
      <Card title={`The score on ${counted(score.subjects + score.refused_subjects, "labelled subject")}`}>
        {plate.refusals !== null && (
          <>
            <p class="warning" data-testid="refusals">
              {plate.refusals}
            </p>
            <SortedTable title="Refusals by class" columns={REFUSAL_COLUMNS} items={score.by_class} pageSize={10} />
            <p>The {counted(score.subjects, "subject")} that were called:</p>
          </>
        )}
        <MetricsTable metrics={score.metrics} positive={plate.positive} />
        <p class="muted">
          {column !== null && `The true classes are those of the column “${column}”. `}
          It is a fair test only if none of these subjects was used in training.
          {score.refused > 0 && ` It leaves out ${counted(score.refused, "refused spectrum", "refused spectra")}.`}
        </p>
        <ColumnChoice plate={plate} run={run} />
      </Card>
      <div class="stack">
        {classes.length <= MOST_CLASSES_IN_TABLE && (
          <Card title="Confusion matrix">
            <ConfusionTable classes={classes} metrics={score.metrics} />
          </Card>
        )}
        {(score.decided || score.predictive_values) && (
          <Card title="What a call was worth in this run">
            {score.decided && <DecidedTable decided={score.decided} classes={classes} />}
            {score.predictive_values && <PredictiveTable values={score.predictive_values} positive={plate.positive} />}
          </Card>
        )}
      </div>
    </div>
  );
}

function ColumnChoice({ plate, run }: Props): VNode | null {
  const { label_columns: columns, class_column: chosen } = plate.classification;
  if (!plate.has_spectra || columns.every((column) => column === chosen)) return null;
  const options = columns.map((column): [string, string] => [column, column]);
  const isListed = chosen !== null && columns.includes(chosen);
  return (
    <div class="fields">
      <Select
        label="Score by the column"
        help="The one that holds the true class of each sample."
        value={isListed ? chosen : ""}
        options={isListed ? options : [["", "Choose…"], ...options]}
        onChange={(column) => column && changeRun(run, { "score-by": column })}
      />
    </div>
  );
}

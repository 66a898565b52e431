import type { VNode } from "preact";
import { run, save, testAgainstChance } from "../actions";
import { counted, methodTitle, percent, rounded } from "../format";
import { Card, Fold, Topic } from "../parts/blocks";
import { CopyButton } from "../parts/CopyButton";
import { Identification } from "../parts/Identification";
import { Plot } from "../parts/Plot";
import { ConfusionTable, MetricsTable, MOST_CLASSES_IN_TABLE, NoResult } from "../parts/results";
import { ErrorSetting, PrevalenceSetting, ValidationSettings } from "../parts/settings";
import { Verdict } from "../parts/Verdict";
import { DecidedTable, PredictiveTable } from "../parts/worth";
import { pending } from "../state";
import type { Evaluation, MethodsText, Score, View } from "../types";
import { ByClass, Misclassified } from "./ByClass";
import { Compare } from "./Compare";
import { Measuring } from "./Measuring";
import { SampleSize } from "./SampleSize";

const PERMUTATIONS = 200;

export function Validate({ view }: { view: View }): VNode {
  const { evaluation } = view;
  return (
    <>
      {evaluation ? <Result view={view} evaluation={evaluation} /> : <NoResult view={view} />}
      <Fold title="Validation settings">
        <div class="fields">
          <ValidationSettings view={view} />
        </div>
      </Fold>
      {view.obstacle === null && (
        <Topic title="Compare methods" startsOpen={view.comparison !== null}>
          <Compare view={view} />
        </Topic>
      )}
    </>
  );
}

function LastTest({ evaluation: { classes, positive }, score }: { evaluation: Evaluation; score: Score }): VNode {
  return (
    <div class="pair">
      <Card title={`On the ${counted(score.subjects, "subject")} of the last test`}>
        <MetricsTable metrics={score.metrics} positive={positive} />
      </Card>
      {classes.length <= MOST_CLASSES_IN_TABLE && (
        <Card title="The calls of the last test">
          <ConfusionTable classes={classes} metrics={score.metrics} />
          <p class="muted">The final model called each once. No other figure here counts these subjects.</p>
        </Card>
      )}
    </div>
  );
}

function Result({ view, evaluation }: { view: View; evaluation: Evaluation }): VNode {
  const { metrics, classes, positive } = evaluation;
  const hasFewClasses = classes.length <= MOST_CLASSES_IN_TABLE;
  const isMeasuringInDoubt = evaluation.warnings.some(
    ({ code }) => code === "confounded" || code === "does-not-transfer",
  );
  const headline = (
    <>
      <Verdict view={view} evaluation={evaluation} />
      {evaluation.identification && <Identification figures={evaluation.identification} />}
    </>
  );
  // A library that is too large or too thin for folds has no further figures.
  if (metrics.confusion.length === 0) return headline;
  return (
    <>
      {headline}
      <div class="trio">
        <Card title="On subjects that were held out">
          <MetricsTable
            metrics={metrics}
            positive={positive}
            more={[
              ["With all peaks", evaluation.yardstick, "The balanced accuracy of a linear model, to compare with"],
            ]}
          />
        </Card>
        <Plot kind="roc" height={380} />
        {hasFewClasses && <Plot kind="confusion" height={380} />}
      </div>
      {!hasFewClasses && <Plot kind="confusion" />}
      {evaluation.test && <LastTest evaluation={evaluation} score={evaluation.test} />}
      <Topic
        key={isMeasuringInDoubt}
        title="Could it come from how the samples were measured?"
        startsOpen={isMeasuringInDoubt}
      >
        <Measuring evaluation={evaluation} />
      </Topic>
      <Topic title="Each class, and the misclassified subjects">
        <div class="pair">
          <ByClass evaluation={evaluation} />
          <Misclassified evaluation={evaluation} />
          {hasFewClasses && (
            <Card title="Confusion matrix, averaged over the repeats">
              <ConfusionTable classes={classes} metrics={metrics} />
            </Card>
          )}
        </div>
      </Topic>
      <Topic title="In practice: error limits, predictive values and calibration">
        <div class="pair">
          <StatedError view={view} evaluation={evaluation} />
          {hasFewClasses && <InPractice view={view} evaluation={evaluation} />}
          <Plot kind="precision-recall" />
          <Plot kind="calibration" />
        </div>
      </Topic>
      <Topic title="The procedure: folds, number of markers and the test against chance">
        <div class="pair">
          <Card title="How it was validated">
            <Procedure view={view} evaluation={evaluation} />
          </Card>
          <Plot kind="accuracy" />
          <Plot kind="permutations" />
        </div>
      </Topic>
      <Topic title="How many subjects does the next study need?">
        <SampleSize evaluation={evaluation} />
      </Topic>
      {view.methods_text && <Methods text={view.methods_text} />}
    </>
  );
}

function Methods({ text: { paragraph, references } }: { text: MethodsText }): VNode {
  return (
    <Fold title="Methods paragraph, for a paper">
      <p class="prose" data-testid="methods">
        {paragraph}
      </p>
      <ul class="muted prose">
        {references.map((reference) => (
          <li>{reference}</li>
        ))}
      </ul>
      <p>
        <CopyButton text={[paragraph, "", ...references].join("\n")} label="Copy it with its references" />
      </p>
    </Fold>
  );
}

function StatedError({ view, evaluation }: { view: View; evaluation: Evaluation }): VNode {
  const hasChanged = view.settings.max_error !== evaluation.settings.max_error;
  return (
    <Card title="Calls at a stated error">
      <div class="fields">
        <ErrorSetting view={view} />
      </div>
      {hasChanged ? (
        <div class="row">
          <button class="primary" disabled={pending.value > 0} onClick={() => void run()}>
            Validate at this error
          </button>
        </div>
      ) : (
        evaluation.decided && <DecidedTable decided={evaluation.decided} classes={evaluation.classes} />
      )}
    </Card>
  );
}

function InPractice({ view, evaluation }: { view: View; evaluation: Evaluation }): VNode {
  const { positive, predictive_values: values } = evaluation;
  return (
    <Card title="What a call is worth in practice">
      <div class="fields">
        <PrevalenceSetting view={view} positive={positive} />
      </div>
      {values && <PredictiveTable values={values} positive={positive} />}
    </Card>
  );
}

function Procedure({ view, evaluation }: { view: View; evaluation: Evaluation }): VNode {
  const { settings, subjects, permutation_p, threshold, methods_used, notes } = evaluation;
  return (
    <>
      <ul class="muted">
        <li>
          Counts are of {counted(subjects, "subject")}, averaged over {counted(settings.repeats, "repeat")} of{" "}
          {settings.folds}-fold validation. Every choice that needs the classes was made inside the folds. Intervals are
          for this procedure, trained on as many subjects as a fold is.
        </li>
        {permutation_p !== null && (
          <li>
            Permutation test: <b>p = {rounded(permutation_p, 2)}</b>, from {settings.permutations} shuffles.
          </li>
        )}
        {threshold !== null && (
          <li>
            {evaluation.positive} is called from a probability of {percent(threshold)}. The model keeps this threshold.
          </li>
        )}
        {settings.method === "auto" && (
          <li>
            The folds chose{" "}
            {methods_used.map(([method, share]) => `${methodTitle(view, method)} (${percent(share)})`).join(", ")}.
          </li>
        )}
        {notes.map((note) => (
          <li>{note}</li>
        ))}
      </ul>
      <div class="row">
        <button onClick={() => void save("report")}>Save the report</button>
        {permutation_p === null && (
          <button disabled={pending.value > 0} onClick={() => void testAgainstChance(PERMUTATIONS)}>
            Test against chance ({PERMUTATIONS} shuffles)
          </button>
        )}
      </div>
    </>
  );
}

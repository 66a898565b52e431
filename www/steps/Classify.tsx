import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { classifyFiles, save } from "../actions";
import { chance, counted, interval, methodTitle, percent, sentence } from "../format";
import { Card, PAGE, Pager, Row, Table } from "../parts/blocks";
import { DropZone } from "../parts/DropZone";
import { Plot } from "../parts/Plot";
import { Problems } from "../parts/Problems";
import { ConfusionTable, MetricsTable } from "../parts/results";
import { TrustSign } from "../parts/Verdict";
import { act } from "../state";
import type { ModelView, PlateView, Score, View } from "../types";

export function Classify({ view }: { view: View }): VNode {
  const { model, plates } = view;
  if (!model) {
    return (
      <DropZone onFiles={classifyFiles} isLarge>
        <b>Drop a saved model here</b>
        <p>Or run an analysis first, and its model is used.</p>
      </DropZone>
    );
  }
  return (
    <>
      <div class="pair wide-first">
        <Model view={view} model={model} />
        <DropZone onFiles={classifyFiles}>
          <b>Drop new spectra here</b>
          <p>With a sample sheet, the model is also scored on them. Another model opens here too.</p>
        </DropZone>
      </div>
      {plates.map((plate, index) => <Plate key={`${index} ${plate.name}`} plate={plate} index={index} />).reverse()}
    </>
  );
}

/** The spectra of one drop. */
function Plate({ plate, index }: { plate: PlateView; index: number }): VNode {
  const { predictions, problems, score, classes } = plate.classification;
  return (
    <section class="stack" aria-label={plate.name}>
      <div class="row plate-head">
        <h2 class="path">{plate.name}</h2>
        <button onClick={() => void act({ "remove-plate": index })}>Remove</button>
      </div>
      {plate.is_earlier && (
        <p class="note" data-testid="earlier-calls">
          <b>Earlier calls.</b> They come from another model than the one above.{" "}
          {plate.has_spectra ? (
            <button onClick={() => void act("classify-again")}>Classify again</button>
          ) : (
            "Drop the spectra again to call them with this one."
          )}
        </p>
      )}
      <Problems problems={problems.filter((problem) => problem.severity !== "unreadable")} />
      {predictions.length > 0 && <Predictions plate={plate} plateIndex={index} />}
      {score && <ScoreCards score={score} classes={classes} positive={plate.positive} />}
    </section>
  );
}

function ScoreCards({ score, classes, positive }: { score: Score; classes: string[]; positive: string }): VNode {
  return (
    <div class="pair">
      <Card title={`The model on ${counted(score.subjects, "labelled subject")}`}>
        <MetricsTable metrics={score.metrics} positive={positive} />
        <p class="muted">
          This is a fair test only if none of them was used in training.
          {score.refused > 0 && ` It leaves out ${counted(score.refused, "refused spectrum", "refused spectra")}.`}
        </p>
      </Card>
      <Card title="Confusion matrix">
        <ConfusionTable classes={classes} metrics={score.metrics} />
      </Card>
    </div>
  );
}

function Model({ view, model }: { view: View; model: ModelView }): VNode {
  const { subjects, balanced_accuracy: accuracy, warnings, trust, across_batches: across } = model.training;
  const unlabelled = view.study.spectra.filter((row) => row.class === null).length;
  return (
    <Card title={`Model: ${model.classes.join(", ")}`}>
      <p>
        {trust && <TrustSign trust={trust} />} {methodTitle(view, model.method)} with {counted(model.markers, "marker")}
        , trained on {counted(subjects, "subject")}. Its validated balanced accuracy is {percent(accuracy.value)} (95%
        interval {interval(accuracy)}).
        {across && ` On unseen batches it is ${percent(across.value)} (${interval(across)}).`}
        {model.range && ` Spectra must cover m/z ${model.range.low.toFixed(0)} to ${model.range.high.toFixed(0)}.`}
      </p>
      {!model.is_current && view.classes.length > 0 && (
        <p class="warning">
          This model does not come from the study as it stands now. It was opened from a file, or trained before the
          spectra, labels or settings changed. Run the analysis for a current one.
        </p>
      )}
      {warnings.length > 0 && (
        <p class="warning">Its training drew warnings: {warnings.join(", ").replaceAll("-", " ")}.</p>
      )}
      {model.holds_projections && (
        <p class="note">This model holds projections of the training subjects. Treat it as patient data.</p>
      )}
      <div class="row">
        <button onClick={() => void save("model")}>Save the model</button>
        {unlabelled > 0 && (
          <button onClick={() => void act("classify-unlabelled")}>
            Classify the study’s {counted(unlabelled, "unlabelled spectrum", "unlabelled spectra")}
          </button>
        )}
      </div>
    </Card>
  );
}

function Predictions({ plate, plateIndex }: { plate: PlateView; plateIndex: number }): VNode {
  const { predictions } = plate.classification;
  const chosen = useSignal<number>();
  const turned = useSignal(0);
  const current = chosen.value ?? predictions.findIndex((prediction) => prediction.class !== undefined);
  const page = turned.value * PAGE < predictions.length ? turned.value : 0;
  const refused = predictions.filter((prediction) => prediction.refused !== undefined).length;
  const hasKnown = predictions.some((prediction) => prediction.known_class !== undefined);
  return (
    <div class="pair">
      <Card title={`${predictions.length - refused} classified, ${refused} refused`}>
        <Table
          title="Predictions"
          headings={["Spectrum", "Class", "Probability", ...(hasKnown ? ["Labelled as"] : [])]}
        >
          {[...predictions.entries()].slice(page * PAGE, (page + 1) * PAGE).map(([index, prediction]) =>
            prediction.refused === undefined ? (
              <Row
                isCurrent={index === current}
                cells={[
                  <button class="link path" title={prediction.source} onClick={() => (chosen.value = index)}>
                    {prediction.name}
                  </button>,
                  <b>{prediction.class}</b>,
                  chance(prediction.probability ?? 0),
                  ...(hasKnown ? [prediction.known_class] : []),
                ]}
              />
            ) : (
              <tr>
                <td class="path">{prediction.name}</td>
                <td colSpan={hasKnown ? 3 : 2}>
                  <small class="flag excludes">Refused. {sentence(prediction.refused)}</small>
                </td>
              </tr>
            ),
          )}
        </Table>
        <Pager page={page} count={predictions.length} onTurn={(next) => (turned.value = next)} />
        <p class="muted">Probabilities assume that the classes are equally common.</p>
        <button onClick={() => void save("predictions")}>Save the predictions</button>
      </Card>
      {current >= 0 && <Plot kind="contributions" index={plateIndex} entry={current} height={380} />}
    </div>
  );
}

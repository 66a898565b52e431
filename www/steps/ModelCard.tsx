// What a model is, and how far it can be trusted.
import type { VNode } from "preact";
import { save, saveClassifierPage } from "../actions";
import { counted, interval, methodTitle, percent, percentInFull, twoPlaces } from "../format";
import { AboutFields } from "../parts/AboutFields";
import { Card, Fold } from "../parts/blocks";
import { MarkerStatus } from "../parts/MarkerStatus";
import { PrevalenceSetting } from "../parts/settings";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { TrustSign } from "../parts/Verdict";
import { PredictiveTable } from "../parts/worth";
import { act } from "../state";
import type { ModelMarker, ModelView, Training, View, WarningCode } from "../types";

const MOST_CLASSES_NAMED = 8;

const WARNINGS: Record<WarningCode, string> = {
  "not-better-than-chance": "it could not be told from chance",
  "ungrouped-replicates": "replicates seemed to count as separate subjects",
  confounded: "the classes differed in how they were measured",
  "does-not-transfer": "it did less well on a batch that it had not seen",
  "fails-last-test": "it did less well on its last test",
  "recipe-saw-labels": "its preparation may have been chosen on the same subjects",
  "too-few-subjects": "a class had few subjects",
  "sensitivity-out-of-reach": "there were too few cases for the wanted sensitivity",
  "error-out-of-reach": "a class had too few subjects for the stated error",
  imbalanced: "the classes were of very different sizes",
  "not-aligned": "some spectra could not be aligned",
};

const MARKER_COLUMNS: Column<ModelMarker>[] = [
  { title: "Marker", value: ({ name }) => name },
  {
    title: "Status",
    value: ({ confirmed }) => Number(confirmed),
    cell: ({ confirmed }) => (confirmed === null ? "not tested" : <MarkerStatus confirmed={confirmed} />),
  },
  { title: "Speaks for", value: (marker) => marker.speaks_for },
  figures("Weight", (marker) => marker.weight, twoPlaces),
  figures("Importance", (marker) => marker.importance, percent),
];

export function ModelCard({ view, model }: { view: View; model: ModelView }): VNode {
  const { about, training, classes } = model;
  const unlabelled = view.study.spectra.filter((row) => row.class === null).length;
  const named = classes.length > MOST_CLASSES_NAMED ? counted(classes.length, "class", "classes") : classes.join(", ");
  const confirmed = training.confirmed ? ` (${training.confirmed.length || "none"} confirmed)` : "";
  const size = training.identification
    ? ` of ${counted(training.subjects, "reference")}`
    : ` with ${counted(model.marker_count, "marker")}${confirmed}, trained on ${counted(training.subjects, "subject")}`;
  return (
    <Card title={about.name ? `Model “${about.name}”: ${named}` : `Model: ${named}`}>
      {model.together.length > 0 && <Together model={model} />}
      <p>
        {training.trust && <TrustSign trust={training.trust} />} {methodTitle(view, model.method)}
        {size}
        {about.date && ` (${about.date})`}. {accuracyInWords(training)}
      </p>
      {about.note && <p class="note path">{about.note}</p>}
      {!model.is_current && model.together.length === 0 && view.classes.length > 0 && (
        <p class="warning">
          This model does not come from the study as it stands now. It was opened from a file, or trained before the
          spectra, labels or settings changed. Run the analysis for a current one.
        </p>
      )}
      {training.warnings.length > 0 && (
        <p class="warning">In training, {training.warnings.map((code) => WARNINGS[code]).join("; ")}.</p>
      )}
      {model.holds && <p class="note">This model holds {model.holds}. Treat it as patient data.</p>}
      <Fold title="Name, note and markers">
        <Details model={model} />
      </Fold>
      {training.detection && classes.length <= MOST_CLASSES_NAMED && (
        <Fold title="What a call is worth in practice">
          <div class="fields">
            <PrevalenceSetting view={view} positive={model.positive} />
          </div>
          {model.predictive_values && <PredictiveTable values={model.predictive_values} positive={model.positive} />}
        </Fold>
      )}
      <div class="row">
        <button onClick={() => void save("model")}>Save the model</button>
        <button onClick={() => void saveClassifierPage()}>
          Save a classifier page{model.together.length > 0 && " with all of them"}
        </button>
        {unlabelled > 0 && (
          <button onClick={() => void act("classify-unlabelled")}>
            Classify the study’s {counted(unlabelled, "unlabelled spectrum", "unlabelled spectra")}
          </button>
        )}
      </div>
    </Card>
  );
}

function Together({ model: { together, place } }: { model: ModelView }): VNode {
  return (
    <div class="row choice" role="group" aria-label="The model to show in full">
      <span>{together.length} models call each run. Show:</span>
      {together.map((name, index) => (
        <button aria-pressed={index === place} onClick={() => void act({ "show-model": index })}>
          {name}
        </button>
      ))}
    </div>
  );
}

function accuracyInWords(training: Training): string {
  const { balanced_accuracy: accuracy, across_batches: across, identification, decided, among } = training;
  const test = training.last_test;
  const refused = test?.refused_subjects ? `, with ${test.refused_subjects} more refused` : "";
  if (identification?.known === 0) return "No class has a second reference, so its accuracy is not known.";
  const sentences = [
    `Its validated balanced accuracy is ${percent(accuracy.value)} (95% interval ${interval(accuracy)}).`,
    test &&
      `On a last test of ${counted(test.subjects, "subject")} it reached ${percent(test.balanced_accuracy.value)} (${interval(test.balanced_accuracy)})${refused}.`,
    among && `It was trained only on those whose ${among}.`,
    across &&
      `On unseen ${training.across ?? "batches, dates or runs"} it is ${percent(across.value)} (${interval(across)}).`,
    decided &&
      `At an error of ${percentInFull(decided.max_error)} it decides ${percent(decided.share.value)} of calls.`,
    identification && `It turns away ${percent(identification.turned_away.value)} of samples whose class it lacks.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

function Details({ model: { about, range, replicates, markers } }: { model: ModelView }): VNode {
  return (
    <>
      <AboutFields about={about} noun="model" />
      <p class="muted">
        {range && `It reads m/z ${range.low.toFixed(0)} to ${range.high.toFixed(0)}. `}
        {replicates > 1 && `Its subjects were measured ${replicates} times each.`}
      </p>
      {markers.length > 0 && (
        <SortedTable title="The model’s markers" columns={MARKER_COLUMNS} items={markers} pageSize={10} />
      )}
    </>
  );
}

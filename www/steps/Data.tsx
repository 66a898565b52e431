import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { addFiles, relabel } from "../actions";
import { counted } from "../format";
import { actOnStudy } from "../identify/actions";
import { Card, Fold } from "../parts/blocks";
import { DropZone } from "../parts/DropZone";
import { Select, TextField } from "../parts/fields";
import { Plot } from "../parts/Plot";
import { Problems } from "../parts/Problems";
import { ReplicateOffer } from "../parts/ReplicateOffer";
import { MethodSettings, PresetSetting, ValidationSettings } from "../parts/settings";
import type { Range } from "../parts/zoom";
import { QuestionCard } from "../question/QuestionCard";
import { goTo } from "../navigation";
import { lookAt, selection } from "../selection";
import type { FlagCode, View } from "../types";
import { KindChoice } from "./KindChoice";
import { Labelling } from "./Labelling";
import { SpectraTable } from "./SpectraTable";
import { Tables } from "./Tables";

export function Data({ view }: { view: View }): VNode {
  const zoom = useSignal<Range>();
  const { spectra, problems } = view.study;
  const shown = selection.value.length > 0 ? selection.value : firstOfEachClass(view);
  return (
    <>
      {spectra.length > 0 && <QuestionCard view={view} />}
      <div class="pair wide-first">
        <Overview view={view} />
        <div class="stack">
          <Naming view={view} />
          <DropZone onFiles={addFiles}>Drop more spectra or a sample sheet here</DropZone>
        </div>
      </div>
      {spectra.length > 0 && (
        <div class="pair">
          <Plot
            kind="spectra"
            options={{ spectra: shown, arrangement: "stack", peak_labels: true }}
            zoom={zoom}
            height={420}
          />
          <Plot kind="gel" height={420} zoom={zoom} onPick={lookAt} />
        </div>
      )}
      <Problems problems={problems} />
      <Tables view={view} />
      {spectra.length > 0 && (
        <>
          <Fold title="Labels: class, subject and batch" startsOpen={view.obstacle !== null}>
            <Labelling view={view} />
          </Fold>
          <Fold title="Settings">
            <div class="fields">
              <PresetSetting view={view} />
              <MethodSettings view={view} />
              <ValidationSettings view={view} />
            </div>
          </Fold>
          <SpectraTable view={view} />
        </>
      )}
    </>
  );
}

/** Three spectra in use, of different classes as far as there are any. */
function firstOfEachClass({ study: { spectra } }: View): number[] {
  const firsts = new Map<string | number, number>();
  for (const [index, row] of spectra.entries()) {
    if (row.included && !firsts.has(row.class ?? index)) firsts.set(row.class ?? index, index);
  }
  return firsts.size > 0 ? [...firsts.values()].slice(0, 3) : [0];
}

function Overview({ view }: { view: View }): VNode {
  const { spectra } = view.study;
  const used = spectra.filter((row) => row.included).length;
  const unlabelled = spectra.filter((row) => row.included && row.class === null).length;
  const hasNoClasses = used > 0 && unlabelled === used;
  const flagged = spectra.filter((row) => row.included && row.flags.length > 0).length;
  const flaggedAs = (wanted: FlagCode) => spectra.filter((row) => row.flags.some(({ code }) => code === wanted)).length;
  const tested = flaggedAs("last-test");
  const filtered = flaggedAs("filtered-out");
  const leftOut = spectra.length - used - tested - filtered;
  const doubts = [
    filtered > 0 && `${filtered} not passing the filter`,
    tested > 0 && `${tested} kept for the last test`,
    leftOut > 0 && `${leftOut} left out`,
    unlabelled > 0 && !hasNoClasses && `${unlabelled} with no class, which can be explored and classified`,
    flagged > 0 && `${flagged} in use but flagged`,
  ].filter(Boolean);
  const subjects = hasNoClasses ? "" : `, from ${counted(view.subjects, "subject")}`;
  return (
    <Card
      title={`${counted(spectra.length, "spectrum", "spectra")}, ${(hasNoClasses ? used : used - unlabelled).toLocaleString("en")} in use${subjects}`}
    >
      {hasNoClasses && view.sheets.length === 0 && <NoClasses />}
      {view.obstacle && (spectra.length === 0 || (used === 0 && view.samples.roles.class === null)) && (
        <p class="warning">{view.obstacle}</p>
      )}
      <ReplicateOffer view={view} />
      <BatchOffer view={view} />
      {doubts.length > 0 && <p class="muted">{doubts.join(", and ")}. The table below says why.</p>}
      {view.classes_are_folders && (
        <p class="muted">No sample sheet gives classes, so the folders’ names are the classes.</p>
      )}
      <KindChoice view={view} />
      {used > 0 && !hasNoClasses && (
        <p class="muted">
          Are these references, to name organisms by?{" "}
          <button class="link" onClick={() => void actOnStudy("add-study")}>
            Make a library of them
          </button>
        </p>
      )}
    </Card>
  );
}

function BatchOffer({ view }: { view: View }): VNode | null {
  const column = view.samples.likely_batch;
  if (column === null) return null;
  return (
    <p class="note offer" data-testid="batch-offer">
      <span>
        The column <b>{column}</b> has one value for each file or folder, as a plate or a day of measuring would. As the
        batch, it shows how well the result holds on one that was not seen.
      </span>
      <button class="primary" onClick={() => relabel(() => ({ batch_column: column }))}>
        Use {column} as the batch
      </button>
    </p>
  );
}

function NoClasses(): VNode {
  return (
    <p class="note offer">
      <span>
        They have no classes yet. You can look at them and cluster them as they are. To find markers, add a sample sheet
        or label them below.
      </span>
      <button class="primary" onClick={() => goTo("explore")}>
        See which are alike
      </button>
    </p>
  );
}

function Naming({ view }: { view: View }): VNode {
  return (
    <div class="card fields">
      <TextField
        label="Name of the study"
        help="For reports and saved files."
        value={view.name}
        onChange={(name) => relabel(() => ({ name }))}
      />
      {view.positive !== null && view.classes.length > 1 && (
        <Select
          label="Positive class"
          help="Sensitivity is about this class."
          value={view.positive}
          options={view.classes.map(([name]) => [name, name])}
          onChange={(positive) => relabel(() => ({ positive }))}
        />
      )}
    </div>
  );
}

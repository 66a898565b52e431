import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { addFiles, relabel } from "../actions";
import { counted } from "../format";
import { Card, Fold } from "../parts/blocks";
import { DropZone } from "../parts/DropZone";
import { Select, TextField } from "../parts/fields";
import { Plot } from "../parts/Plot";
import { Problems } from "../parts/Problems";
import { ReplicateOffer } from "../parts/ReplicateOffer";
import { MethodSettings, PresetSetting, ValidationSettings } from "../parts/settings";
import type { Range } from "../parts/zoom";
import { goTo } from "../navigation";
import { lookAt, selection } from "../selection";
import type { View } from "../types";
import { Labelling } from "./Labelling";
import { SpectraTable } from "./SpectraTable";
import { Tables } from "./Tables";

const MOST_CHIPS = 40;

export function Data({ view }: { view: View }): VNode {
  const zoom = useSignal<Range>();
  const { spectra, problems } = view.study;
  const shown = selection.value.length > 0 ? selection.value : firstOfEachClass(view);
  return (
    <>
      <div class="pair wide-first">
        <Overview view={view} />
        <div class="stack">
          <Naming view={view} />
          <DropZone onFiles={addFiles}>Drop more spectra or a sample sheet here</DropZone>
        </div>
      </div>
      {spectra.length > 0 && (
        <div class="pair">
          <Plot kind="spectra" options={{ spectra: shown, arrangement: "stack", peak_labels: true }} zoom={zoom} />
          <Plot kind="gel" zoom={zoom} onPick={lookAt} />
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
  const doubts = [
    used < spectra.length && `${spectra.length - used} left out`,
    unlabelled > 0 && !hasNoClasses && `${unlabelled} with no class, which can be explored and classified`,
    flagged > 0 && `${flagged} in use but flagged`,
  ].filter(Boolean);
  const subjects = hasNoClasses ? "" : `, from ${counted(view.subjects, "subject")}`;
  const names = [...new Set(spectra.flatMap((row) => row.class ?? []))].sort();
  const { left_out_classes: leftOut, assume_profile } = view.labelling;
  const toggle = (name: string) =>
    relabel(({ left_out_classes: before }) => ({
      left_out_classes: before.includes(name) ? before.filter((other) => other !== name) : [...before, name],
    }));
  return (
    <Card
      title={`${counted(spectra.length, "spectrum", "spectra")}, ${hasNoClasses ? used : used - unlabelled} in use${subjects}`}
    >
      {hasNoClasses && view.sheets.length === 0 ? (
        <NoClasses />
      ) : (
        view.obstacle && <p class="warning">{view.obstacle}</p>
      )}
      <ReplicateOffer view={view} />
      {view.kinds.length > 1 && (
        <div class="warning">
          <Select
            label="Kind to analyse"
            help="The files hold more than one kind, and only one can be analysed at a time."
            value={view.kinds.find((one) => one.is_analysed)?.kind ?? "profiles"}
            options={view.kinds.map(({ kind, title, count }) => [kind, `${count} ${title}`])}
            onChange={(kind) => relabel(() => ({ kind }))}
          />
        </div>
      )}
      <div class="row" role="group" aria-label="Classes in use">
        {view.planted_markers && <span class="badge">Simulated data</span>}
        {names.slice(0, MOST_CHIPS).map((name) => (
          <label class="chip">
            <input type="checkbox" checked={!leftOut.includes(name)} onChange={() => toggle(name)} />
            {name}
            <small>{counted(view.classes.find(([known]) => known === name)?.[1] ?? 0, "subject")}</small>
          </label>
        ))}
        {names.length > MOST_CHIPS && <small>and {names.length - MOST_CHIPS} more classes</small>}
      </div>
      {doubts.length > 0 && <p class="muted">{doubts.join(", and ")}. The table below says why.</p>}
      {view.classes_are_folders && (
        <p class="muted">No sample sheet gives classes, so the folders’ names are the classes.</p>
      )}
      {(assume_profile || spectra.some((row) => row.kind.endsWith("centroid"))) && (
        <label class="check">
          <input
            type="checkbox"
            checked={assume_profile}
            onChange={() => relabel(() => ({ assume_profile: !assume_profile }))}
          />
          The spectra that were read as peak lists are profiles
        </label>
      )}
    </Card>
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

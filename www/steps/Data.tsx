import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { addFiles, relabel } from "../actions";
import { counted } from "../format";
import { Card, Fold } from "../parts/blocks";
import { DropZone } from "../parts/DropZone";
import { Select } from "../parts/fields";
import { Plot } from "../parts/Plot";
import { Problems } from "../parts/Problems";
import { ReplicateOffer } from "../parts/ReplicateOffer";
import { MethodSettings, PresetSetting, ValidationSettings } from "../parts/settings";
import type { Range } from "../parts/zoom";
import { entry } from "../state";
import type { View } from "../types";
import { Labelling } from "./Labelling";
import { SpectraTable } from "./SpectraTable";
import { Tables } from "./Tables";

export function Data({ view }: { view: View }): VNode {
  const zoom = useSignal<Range>();
  const { spectra, problems } = view.study;
  const pick = (id: number) => (entry.value = id);
  return (
    <>
      <div class="pair wide-first">
        <Overview view={view} />
        <DropZone onFiles={addFiles}>Drop more spectra or a sample sheet here</DropZone>
      </div>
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
          <Plot kind="gel" zoom={zoom} onPick={pick} height={360} />
          <div class="pair">
            <Plot kind="pca-by-class" entry={entry.value} onPick={pick} />
            <Plot kind="pca-by-batch" entry={entry.value} onPick={pick} />
          </div>
        </>
      )}
    </>
  );
}

function Overview({ view }: { view: View }): VNode {
  const { spectra } = view.study;
  const used = spectra.filter((row) => row.included).length;
  const flagged = spectra.filter((row) => row.included && row.flags.length > 0).length;
  const doubts = [
    used < spectra.length && `${spectra.length - used} left out`,
    flagged > 0 && `${flagged} in use but flagged`,
  ].filter(Boolean);
  const names = [...new Set(spectra.flatMap((row) => row.class ?? []))].sort();
  const { left_out_classes: leftOut, assume_profile } = view.labelling;
  const toggle = (name: string) =>
    relabel(({ left_out_classes: before }) => ({
      left_out_classes: before.includes(name) ? before.filter((other) => other !== name) : [...before, name],
    }));
  return (
    <Card
      title={`${counted(spectra.length, "spectrum", "spectra")}, ${used} in use, from ${counted(view.subjects, "subject")}`}
    >
      {view.obstacle && <p class="warning">{view.obstacle}</p>}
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
        {names.slice(0, 100).map((name) => (
          <label class="chip">
            <input type="checkbox" checked={!leftOut.includes(name)} onChange={() => toggle(name)} />
            {name}
            <small>{counted(view.classes.find(([known]) => known === name)?.[1] ?? 0, "subject")}</small>
          </label>
        ))}
      </div>
      {doubts.length > 0 && <p class="muted">{doubts.join(", and ")}. The table below says why.</p>}
      {view.classes_are_folders && (
        <p class="muted">No sample sheet gives classes, so the folders’ names are the classes.</p>
      )}
      {view.positive !== null && view.classes.length > 1 && (
        <div class="fields">
          <Select
            label="Positive class"
            help="Sensitivity is about this class."
            value={view.positive}
            options={view.classes.map(([name]) => [name, name])}
            onChange={(positive) => relabel(() => ({ positive }))}
          />
        </div>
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

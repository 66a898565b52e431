// Which kind of measurement is analysed: one of a mix, or another than the values suggest.
import type { VNode } from "preact";
import { relabel } from "../actions";
import { Select } from "../parts/fields";
import type { MeasurementKind, View } from "../types";

const KINDS: [MeasurementKind, string][] = [
  ["profiles", "Profiles"],
  ["peak-lists", "Peak lists"],
  ["table-rows", "A table of peaks"],
];

export function KindChoice({ view }: { view: View }): VNode {
  return view.kinds.length > 1 ? <FromMix view={view} /> : <Overruling view={view} />;
}

function FromMix({ view }: { view: View }): VNode {
  const { assume_profile } = view.labelling;
  return (
    <div class="warning">
      <Select
        label="Kind to analyse"
        help="The files hold more than one kind, and only one can be analysed at a time."
        value={view.kinds.find((one) => one.is_analysed)?.kind ?? "profiles"}
        options={view.kinds.map(({ kind, title, count }) => [kind, `${count} ${title}`])}
        onChange={(kind) => relabel(() => ({ kind }))}
      />
      {(assume_profile || view.kinds.some((one) => one.kind === "peak-lists")) && (
        <label class="check">
          <input
            type="checkbox"
            checked={assume_profile}
            onChange={() => relabel(() => ({ assume_profile: !assume_profile }))}
          />
          The spectra that were read as peak lists are profiles
        </label>
      )}
    </div>
  );
}

function Overruling({ view }: { view: View }): VNode {
  const analysed = view.kinds[0]?.kind;
  const possible = KINDS.filter(([kind]) => view.possible_kinds.includes(kind));
  if (analysed === undefined || possible.length < 2) return <></>;
  return (
    <div class="fields">
      <Select
        label="Read the values as"
        help="Profiles get a baseline, smoothing and alignment. Peaks do not."
        value={analysed}
        options={possible}
        onChange={(kind) => relabel(() => ({ kind, assume_profile: false }))}
      />
    </div>
  );
}

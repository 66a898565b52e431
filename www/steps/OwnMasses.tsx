// The user's own list of m/z: giving it, and what the study shows there.
import { useSignal } from "@preact/signals";
import type { TargetedEvent, VNode } from "preact";
import { changeSettings, listMasses, runWith, save } from "../actions";
import { dropped, picked } from "../files";
import { percent, shortName, small } from "../format";
import { Card } from "../parts/blocks";
import { contrastColumns } from "../parts/contrast";
import { NumberField, TextArea } from "../parts/fields";
import { Plot } from "../parts/Plot";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { lookAt } from "../selection";
import { pending } from "../state";
import type { ListedMasses, ListedPeak, View } from "../types";

export function OwnMasses({ view }: { view: View }): VNode {
  const chosen = useSignal<number>();
  const listed = view.evaluation?.listed;
  const withPeak = listed?.masses.flatMap((mass, index) => (mass.peak ? [index] : [])) ?? [];
  const shown = withPeak.find((index) => index === chosen.value) ?? withPeak[0];
  const choose = (index: number) => (chosen.value = index);
  return (
    <>
      <Card title="Your own masses">
        {listed && <Found view={view} listed={listed} current={shown} onPick={choose} />}
        <Entry view={view} />
      </Card>
      {shown !== undefined && (
        <>
          <Plot kind="listed-close-ups" onPick={choose} />
          <div class="pair">
            <Plot kind="listed-traces" index={shown} height={260} />
            <Plot kind="listed" index={shown} height={260} onPick={lookAt} />
          </div>
        </>
      )}
    </>
  );
}

function Entry({ view }: { view: View }): VNode {
  const text = useSignal("");
  const { masses, method, mass_tolerance_ppm: tolerance } = view.settings;
  const isBusy = pending.value > 0;
  const pick = ({ currentTarget: input }: TargetedEvent<HTMLInputElement>) => {
    void listMasses(null, picked(input.files));
    input.value = "";
  };
  const drop = (event: DragEvent) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    event.stopPropagation();
    void dropped(event.dataTransfer).then((files) => listMasses(null, files));
  };
  const remove = () =>
    runWith({ masses: [], mass_tolerance_ppm: null, method: method === "masses" ? view.defaults.method : method });
  return (
    <div class="stack" onDrop={drop}>
      <TextArea
        label={masses.length > 0 ? "Another list of masses" : "A list of masses"}
        help="A published panel, or peaks that you know: one m/z on each line, with a name if it has one. Or drop a file here."
        placeholder={"2415 PSM-mec\n3007 delta toxin"}
        value={text}
      />
      <div class="row">
        <button disabled={isBusy || text.value.trim() === ""} onClick={() => void listMasses(text.value, [])}>
          Look at these masses
        </button>
        <label class="button">
          Choose a list
          <input class="unseen" type="file" data-testid="masses-file" onChange={pick} />
        </label>
        {masses.length > 0 && (
          <button disabled={isBusy} onClick={() => void remove()}>
            Remove the list
          </button>
        )}
      </div>
      {masses.length > 0 && (
        <div class="fields">
          <NumberField
            label="Tolerance"
            unit="ppm"
            help="How far a peak may lie from a listed mass."
            placeholder="half a peak's width"
            value={tolerance}
            onChange={(ppm) => changeSettings({ mass_tolerance_ppm: ppm })}
          />
        </div>
      )}
    </div>
  );
}

interface FoundProps {
  view: View;
  listed: ListedMasses;
  current: number | undefined;
  onPick: (index: number) => void;
}

type Row = ListedPeak & { index: number };

function Found({ view, listed, current, onPick }: FoundProps): VNode {
  const rows: Row[] = listed.masses.map((mass, index) => ({ ...mass, index }));
  const first = rows.find((row) => row.peak)?.peak?.contrast;
  const isInUse = view.settings.method === "masses";
  const columns: (Column<Row> | false)[] = [
    { title: "Listed m/z", value: (row) => row.mz },
    rows.some((row) => row.name) && { title: "Name", value: (row) => row.name },
    {
      title: "Peak",
      value: (row) => row.peak?.mz,
      cell: ({ peak, absence, index }) =>
        peak ? (
          <button class="link" onClick={() => onPick(index)}>
            {shortName(peak.name)}
          </button>
        ) : (
          <span class="muted">{absence}</span>
        ),
    },
    figures("Occurs in", (row) => row.peak?.frequency, percent),
    ...contrastColumns<Row>(view.evaluation?.classes.length ?? 0, first, (row) => row.peak?.contrast),
    figures("q", (row) => row.peak?.q, small),
  ];
  return (
    <>
      <p data-testid="listed-accuracy" data-value={listed.balanced_accuracy?.value}>
        {listed.summary}
      </p>
      <SortedTable
        title="Listed masses"
        columns={columns}
        items={rows}
        pageSize={10}
        isCurrent={({ index }) => index === current}
        followed={current}
      />
      <p class="muted">
        q is the false discovery rate among the listed peaks. A peak at a mass does not prove which molecule it is.
      </p>
      <div class="row">
        {listed.balanced_accuracy && (
          <button
            disabled={pending.value > 0}
            onClick={() =>
              void runWith({ method: isInUse ? view.defaults.method : "masses", lambda: null, only_confirmed: false })
            }
          >
            {isInUse ? "Find markers instead" : "Use only these masses"}
          </button>
        )}
        <button onClick={() => void save("masses")}>Save this table</button>
      </div>
    </>
  );
}

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { editSpectra } from "../actions";
import { counted, sentence } from "../format";
import { Card } from "../parts/blocks";
import { Check, TextInput } from "../parts/fields";
import { SortedTable, type Column } from "../parts/SortedTable";
import { SpectrumLink } from "../parts/SpectrumLink";
import { look, selection, toggleSelected } from "../selection";
import type { SpectrumRow, View } from "../types";
import { LABELS, type Label } from "./Labelling";

type Listed = SpectrumRow & { position: number };

export function SpectraTable({ view }: { view: View }): VNode {
  const filter = useSignal("");
  const onlyFlagged = useSignal(false);
  const all = view.study.spectra.map((row, position) => ({ ...row, position }));
  const rows = all.filter((row) => (!onlyFlagged.value || row.flags.length > 0) && mentions(row, filter.value));
  const selected = new Set(selection.value);
  const areAllSelected = rows.length > 0 && rows.every((row) => selected.has(row.position));
  const selecting: Column<Listed> = {
    title: "Select",
    heading: (
      <input
        type="checkbox"
        aria-label="Select all that match"
        checked={areAllSelected}
        onChange={() => (selection.value = areAllSelected ? [] : rows.map((row) => row.position))}
      />
    ),
    cell: ({ name, position }) => (
      <input
        type="checkbox"
        aria-label={`Select ${name}`}
        checked={selected.has(position)}
        onChange={() => toggleSelected(position)}
      />
    ),
  };
  return (
    <Card title="Spectra">
      <div class="row">
        <input
          type="search"
          aria-label="Filter the spectra"
          placeholder="Filter by name or label"
          value={filter.value}
          onInput={(event) => (filter.value = event.currentTarget.value)}
        />
        <Check label={`With a flag (${all.filter((row) => row.flags.length > 0).length})`} value={onlyFlagged} />
      </div>
      <SelectionEditor />
      <div class="spectra">
        <SortedTable
          title="Spectra"
          columns={[selecting, ...COLUMNS]}
          items={rows}
          pageSize={25}
          keyOf={(row) => row.key}
          isCurrent={(row) => selected.has(row.position)}
          followed={selection.value.length === 1 && selection.value[0]}
        />
      </div>
    </Card>
  );
}

function mentions(row: SpectrumRow, text: string): boolean {
  return [row.name, row.source, row.class, row.subject, row.batch]
    .join("\n")
    .toLowerCase()
    .includes(text.toLowerCase());
}

function labelColumn(label: Label): Column<Listed> {
  return {
    title: sentence(label),
    value: (row) => row[label],
    cell: (row) => (
      <TextInput
        aria-label={`${sentence(label)} of ${row.name}`}
        value={row[label] ?? ""}
        onChange={(text) => editSpectra([row.position], { [label]: text })}
      />
    ),
  };
}

const COLUMNS: Column<Listed>[] = [
  {
    title: "Name",
    value: (row) => row.name,
    cell: (row) => <SpectrumLink name={row.name} title={row.source} spectra={[row.position]} />,
  },
  ...LABELS.map(labelColumn),
  {
    title: "Use",
    value: (row) => Number(row.included),
    cell: (row) => (
      <input
        type="checkbox"
        aria-label={`Use ${row.name}`}
        checked={row.included}
        disabled={!row.can_include}
        onChange={({ currentTarget }) => editSpectra([row.position], { included: currentTarget.checked })}
      />
    ),
  },
  {
    title: "Checks",
    value: (row) => row.flags[0]?.code,
    cell: (row) =>
      row.flags.map((flag) => (
        <button class={flag.excludes ? "link flag excludes" : "link flag"} onClick={() => look([row.position])}>
          {sentence(flag.message)}
        </button>
      )),
  },
  { title: "Read as", value: (row) => row.points, cell: (row) => <ReadAs row={row} /> },
];

function ReadAs({ row }: { row: SpectrumRow }): VNode {
  const range =
    row.first_mz !== null && row.last_mz !== null && `m/z ${row.first_mz.toFixed(0)} to ${row.last_mz.toFixed(0)}`;
  return (
    <small class="one-line">
      {[row.format, row.calibration && `${row.calibration} calibration`].filter(Boolean).join(", ")}
      <br />
      {[counted(row.points, "point"), range].filter(Boolean).join(", ")}
    </small>
  );
}

export function SelectionEditor(): VNode | null {
  const label = useSignal<Label>("class");
  const text = useSignal("");
  const chosen = selection.value;
  if (chosen.length === 0) return null;
  return (
    <div class="row bulk" role="group" aria-label="Edit the selected spectra">
      <b>{chosen.length} selected:</b>
      <button onClick={() => look(chosen)}>View</button>
      <select
        aria-label="Label to set"
        value={label.value}
        onChange={(event) => (label.value = event.currentTarget.value as Label)}
      >
        {LABELS.map((name) => (
          <option>{name}</option>
        ))}
      </select>
      <input
        aria-label="New value"
        placeholder="new value"
        value={text.value}
        onInput={(event) => (text.value = event.currentTarget.value)}
      />
      <button onClick={() => editSpectra(chosen, { [label.value]: text.value })}>Set</button>
      <button onClick={() => editSpectra(chosen, { included: false })}>Leave out</button>
      <button onClick={() => editSpectra(chosen, { included: true })}>Use</button>
      <button onClick={() => (selection.value = [])}>Clear selection</button>
    </div>
  );
}

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { includeSpectra } from "../actions";
import { counted, sentence } from "../format";
import { Card } from "../parts/blocks";
import { Check, TextInput } from "../parts/fields";
import { SortedTable, type Column } from "../parts/SortedTable";
import { SpectrumLink } from "../parts/SpectrumLink";
import { columnFor, typeInto } from "../question/changes";
import { look, selection, toggleSelected } from "../selection";
import type { ColumnView, SpectrumRow, View } from "../types";
import { LABELS, type Label } from "./Labelling";
import { SelectionEditor } from "./SelectionEditor";
import { ColumnChoice, passes, shownColumns, ValueChoice, type ValueFilters } from "./TableColumns";

type Listed = SpectrumRow & { position: number };

export function SpectraTable({ view }: { view: View }): VNode {
  const filter = useSignal("");
  const onlyFlagged = useSignal(false);
  const flipped = useSignal<string[]>([]);
  const byValues = useSignal<ValueFilters>(new Map());
  const { columns } = view.samples;
  const further = shownColumns(view, flipped.value);
  const all = view.study.spectra.map((row, position) => ({ ...row, position }));
  const rows = all.filter(
    (row) =>
      (!onlyFlagged.value || isFlagged(row)) &&
      mentions(row, further, filter.value) &&
      passes(byValues.value, columns, row.position),
  );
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
        <Check label={`With a flag (${all.filter(isFlagged).length})`} value={onlyFlagged} />
        <ValueChoice columns={columns} filters={byValues} />
        <ColumnChoice view={view} flipped={flipped} />
      </div>
      <SelectionEditor view={view} />
      <div class="spectra">
        <SortedTable
          title="Spectra"
          columns={[
            selecting,
            NAME,
            ...LABELS.map((label) => labelColumn(label, view)),
            ...further.map(furtherColumn),
            ...STATE,
          ]}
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

function cellOf({ levels, level_of: levelOf }: ColumnView, { position }: Listed): string {
  return levels[levelOf[position] ?? -1] ?? "";
}

function mentions(row: Listed, further: ColumnView[], text: string): boolean {
  return [row.name, row.source, row.class, row.subject, row.batch, ...further.map((column) => cellOf(column, row))]
    .join("\n")
    .toLowerCase()
    .includes(text.toLowerCase());
}

/** Classes that are merged or cut are edited in the column that they are made from. */
function labelColumn(label: Label, view: View): Column<Listed> {
  const { cut, merges } = view.labelling.question.classes;
  if (label === "class" && (cut !== null || merges.length > 0)) return { title: "Class", value: (row) => row.class };
  const source = view.samples.columns[view.samples.roles[label] ?? -1];
  return {
    title: sentence(label),
    value: (row) => (source && source.kind !== "category" ? source.level_of[row.position] : row[label]),
    cell: (row) => (
      <TextInput
        aria-label={`${sentence(label)} of ${row.name}`}
        value={row[label] ?? ""}
        onChange={(text) => typeInto(columnFor(label), [row.position], text)}
      />
    ),
  };
}

function furtherColumn(column: ColumnView): Column<Listed> {
  return {
    title: column.name,
    // Its levels are in the order of their values, censored numbers and dates too.
    value: (row) => (column.kind === "category" ? cellOf(column, row) || null : column.level_of[row.position]),
    cell: (row) => (
      <TextInput
        class="further"
        size={Math.min(18, Math.max(4, ...column.levels.slice(-50).map((level) => level.length)))}
        aria-label={`${column.name} of ${row.name}`}
        value={cellOf(column, row)}
        onChange={(text) => typeInto(column.key, [row.position], text)}
      />
    ),
  };
}

const NAME: Column<Listed> = {
  title: "Name",
  value: (row) => row.name,
  cell: (row) => <SpectrumLink name={row.name} title={row.source} spectra={[row.position]} />,
};

const STATE: Column<Listed>[] = [
  {
    title: "Use",
    value: (row) => Number(row.included),
    cell: (row) => (
      <input
        type="checkbox"
        aria-label={`Use ${row.name}`}
        checked={row.included}
        disabled={!row.can_include}
        onChange={({ currentTarget }) => includeSpectra([row.position], currentTarget.checked)}
      />
    ),
  },
  {
    title: "Checks",
    value: (row) => row.flags[0]?.code,
    cell: (row) =>
      isSetAside(row) ? (
        <small>{sentence(row.flags[0]?.message ?? "")}</small>
      ) : (
        row.flags.map((flag) => (
          <button class={flag.excludes ? "link flag excludes" : "link flag"} onClick={() => look([row.position])}>
            {sentence(flag.message)}
          </button>
        ))
      ),
  },
  { title: "Read as", value: (row) => row.points, cell: (row) => <ReadAs row={row} /> },
];

/** By the question, which is no fault of the spectrum's. */
function isSetAside({ flags }: SpectrumRow): boolean {
  return flags.some(({ code }) => code === "filtered-out" || code === "last-test");
}

function isFlagged(row: SpectrumRow): boolean {
  return row.flags.length > 0 && !isSetAside(row);
}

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

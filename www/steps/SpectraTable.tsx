import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { relabel } from "../actions";
import { counted, sentence } from "../format";
import { Card, PAGE, Pager, Row, Table } from "../parts/blocks";
import { TextInput } from "../parts/fields";
import { entry } from "../state";
import type { Edit, SpectrumRow, View } from "../types";
import { LABELS, type Label } from "./Labelling";

function edit(keys: Iterable<string>, change: Edit): void {
  relabel(({ edits }) => ({
    edits: { ...edits, ...Object.fromEntries(Array.from(keys, (key) => [key, { ...edits[key], ...change }])) },
  }));
}

export function SpectraTable({ view }: { view: View }): VNode {
  const filter = useSignal("");
  const onlyFlagged = useSignal(false);
  const turned = useSignal(0);
  const selected = useSignal<ReadonlySet<string>>(new Set());
  const box = useRef<HTMLDivElement>(null);
  const { spectra } = view.study;
  const matches = (row: SpectrumRow) =>
    (!onlyFlagged.value || row.flags.length > 0) &&
    [row.name, row.source, row.class, row.subject, row.batch]
      .join("\n")
      .toLowerCase()
      .includes(filter.value.toLowerCase());
  const rows = [...spectra.entries()].filter(([, row]) => matches(row));
  const page = turned.value * PAGE < rows.length ? turned.value : 0;
  const areAllSelected = rows.length > 0 && rows.every(([, row]) => selected.value.has(row.key));
  const toggle = (key: string) => {
    const next = new Set(selected.value);
    if (!next.delete(key)) next.add(key);
    selected.value = next;
  };

  useEffect(() => {
    if (entry.value === undefined) return;
    const place = rows.findIndex(([index]) => index === entry.value);
    if (place < 0) [filter.value, onlyFlagged.value] = ["", false];
    turned.value = Math.floor((place < 0 ? entry.value : place) / PAGE);
    requestAnimationFrame(() =>
      box.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" }),
    );
  }, [entry.value]);

  const selectAll = (
    <input
      type="checkbox"
      aria-label="Select all that match"
      checked={areAllSelected}
      onChange={() => (selected.value = new Set(areAllSelected ? [] : rows.map(([, row]) => row.key)))}
    />
  );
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
        <label class="check">
          <input
            type="checkbox"
            checked={onlyFlagged.value}
            onChange={() => (onlyFlagged.value = !onlyFlagged.value)}
          />
          Flagged only ({spectra.filter((row) => row.flags.length > 0).length})
        </label>
      </div>
      {selected.value.size > 0 && <BulkEditor keys={selected.value} onDone={() => (selected.value = new Set())} />}
      <div ref={box} class="spectra">
        <Table title="Spectra" headings={[selectAll, "Name", "Class", "Subject", "Batch", "Use", "Checks", "Read as"]}>
          {rows.slice(page * PAGE, (page + 1) * PAGE).map(([index, row]) => (
            <Row
              key={row.key}
              isCurrent={index === entry.value}
              cells={[
                <input
                  type="checkbox"
                  aria-label={`Select ${row.name}`}
                  checked={selected.value.has(row.key)}
                  onChange={() => toggle(row.key)}
                />,
                ...cellsOf(row, index),
              ]}
            />
          ))}
        </Table>
      </div>
      <Pager page={page} count={rows.length} onTurn={(next) => (turned.value = next)} />
    </Card>
  );
}

function cellsOf(row: SpectrumRow, index: number): VNode[] {
  const range =
    row.first_mz !== null && row.last_mz !== null && `m/z ${row.first_mz.toFixed(0)} to ${row.last_mz.toFixed(0)}`;
  return [
    <button class="link path" title={row.source} onClick={() => (entry.value = index)}>
      {row.name}
    </button>,
    ...LABELS.map((label) => (
      <TextInput
        aria-label={`${sentence(label)} of ${row.name}`}
        value={row[label] ?? ""}
        onChange={(text) => edit([row.key], { [label]: text })}
      />
    )),
    <input
      type="checkbox"
      aria-label={`Use ${row.name}`}
      checked={row.included}
      disabled={!row.can_include}
      onChange={({ currentTarget }) => edit([row.key], { included: currentTarget.checked })}
    />,
    <>
      {row.flags.map((flag) => (
        <small class={flag.excludes ? "flag excludes" : "flag"}>{sentence(flag.message)}</small>
      ))}
    </>,
    <small class="one-line">
      {[row.format, row.calibration && `${row.calibration} calibration`].filter(Boolean).join(", ")}
      <br />
      {[counted(row.points, "point"), range].filter(Boolean).join(", ")}
    </small>,
  ];
}

function BulkEditor({ keys, onDone }: { keys: ReadonlySet<string>; onDone: () => void }): VNode {
  const label = useSignal<Label>("class");
  const text = useSignal("");
  return (
    <div class="row bulk" role="group" aria-label="Edit the selected spectra">
      <b>{keys.size} selected:</b>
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
      <button onClick={() => edit(keys, { [label.value]: text.value })}>Set</button>
      <button onClick={() => edit(keys, { included: false })}>Leave out</button>
      <button onClick={() => edit(keys, { included: true })}>Use</button>
      <button onClick={onDone}>Clear selection</button>
    </div>
  );
}

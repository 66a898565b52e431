import type { VNode } from "preact";
import { TextInput } from "../parts/fields";
import type { ColumnView, Filter, Relation } from "../types";
import { toggled } from "./changes";
import { ValuePicker } from "./ValuePicker";

const LISTING: [Relation, string][] = [
  ["one-of", "is"],
  ["none-of", "is not"],
];
const BOUNDS: [Relation, string, string][] = [
  ["above", "is above", "is after"],
  ["at-least", "is at least", "is on or after"],
  ["below", "is below", "is before"],
  ["at-most", "is at most", "is on or before"],
];
/** Numbers with no more values than this, such as plates 1 to 6, are more often picked than bounded. */
const MOST_PICKED = 8;

function isOrdered({ kind }: ColumnView): boolean {
  return kind === "number" || kind === "time";
}

function listsValues(relation: Relation): boolean {
  return LISTING.some(([listing]) => listing === relation);
}

/** It has no effect until it is given a value. */
export function newFilter(name: string, columns: ColumnView[]): Filter {
  const column = columns.find((one) => one.name === name);
  const isBounded = column !== undefined && isOrdered(column) && column.levels.length > MOST_PICKED;
  return { column: name, relation: isBounded ? "above" : "one-of", values: [] };
}

interface Props {
  /** What it is for, to tell it from others. */
  purpose: string;
  filter: Filter;
  columns: ColumnView[];
  onChange: (change: (before: Filter) => Filter) => unknown;
  onRemove: () => unknown;
}

export function FilterControl({ purpose, filter, columns, onChange, onRemove }: Props): VNode {
  const column = columns.find(({ name }) => name.toLowerCase() === filter.column.toLowerCase());
  const title = `${purpose} by ${filter.column}`;
  const bounds = BOUNDS.map(([relation, ofNumber, ofTime]) => [relation, column?.kind === "time" ? ofTime : ofNumber]);
  const relate = (relation: Relation) =>
    onChange((before) => ({
      ...before,
      relation,
      values: listsValues(relation) === listsValues(before.relation) ? before.values : [],
    }));
  return (
    <span class="filter" role="group" aria-label={title}>
      <b>{filter.column}</b>
      <select
        aria-label={`Relation of ${filter.column}`}
        value={filter.relation}
        onChange={({ currentTarget }) => relate(currentTarget.value as Relation)}
      >
        {[...LISTING, ...(!column || isOrdered(column) ? bounds : [])].map(([relation, words]) => (
          <option value={relation}>{words}</option>
        ))}
      </select>
      {column && listsValues(filter.relation) && (
        <ValuePicker
          column={column}
          chosen={filter.values}
          onToggle={(value) => onChange((before) => ({ ...before, values: toggled(before.values, value) }))}
        />
      )}
      {!listsValues(filter.relation) && (
        <TextInput
          aria-label={`Bound of ${filter.column}`}
          size={column?.kind === "time" ? 10 : 5}
          placeholder={column?.kind === "time" ? "2024-12-31" : "number"}
          value={filter.values[0] ?? ""}
          onChange={(text) => onChange((before) => ({ ...before, values: text.trim() ? [text.trim()] : [] }))}
        />
      )}
      <button class="link" aria-label={`Remove: ${title}`} title="Remove" onClick={onRemove}>
        ✕
      </button>
    </span>
  );
}

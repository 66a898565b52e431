// Which columns of the table of samples are shown, and which of their values.
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { counted } from "../format";
import { TextInput } from "../parts/fields";
import { isGiven, toggled, typeInto } from "../question/changes";
import { ColumnMenu } from "../question/ColumnMenu";
import { ValuePicker } from "../question/ValuePicker";
import type { ColumnView, View } from "../types";

/** By a column's name, the values to show. With none ticked yet, all are. */
export type ValueFilters = Map<string, string[]>;

/** Of the columns that came with the samples, this many are shown at first. */
const SHOWN_AT_FIRST = 4;

/** `flipped` names those that the user has ticked or unticked. */
export function shownColumns(view: View, flipped: string[]): ColumnView[] {
  const others = otherColumns(view);
  const saysSomething = ({ key, kind, levels, level_of: levelOf }: ColumnView) => {
    const namesFiles = kind === "category" && levels.length === levelOf.filter((level) => level !== null).length;
    return isGiven(key) && !namesFiles;
  };
  const given = others.filter(saysSomething).slice(0, SHOWN_AT_FIRST);
  const isUsual = (column: ColumnView) => given.includes(column) || column.key.source === "typed";
  return others.filter((column) => isUsual(column) !== flipped.includes(column.name));
}

/** The class, the subject and the batch have their own places, unless the classes are made from their column. */
function otherColumns({ samples: { columns, roles }, labelling }: View): ColumnView[] {
  const { cut, merges } = labelling.question.classes;
  const placed = [cut === null && merges.length === 0 ? roles.class : null, roles.subject, roles.batch];
  return columns.filter((_, place) => !placed.includes(place));
}

export function passes(filters: ValueFilters, columns: ColumnView[], position: number): boolean {
  return columns.every(({ name, levels, level_of: levelOf }) => {
    const wanted = filters.get(name) ?? [];
    return wanted.length === 0 || wanted.includes(levels[levelOf[position] ?? -1] ?? "");
  });
}

export function ColumnChoice({ view, flipped }: { view: View; flipped: Signal<string[]> }): VNode {
  const shown = shownColumns(view, flipped.value);
  const add = (name: string) => name.trim() && typeInto({ source: "typed", heading: name.trim() }, [], "");
  return (
    <details class="values">
      <summary>Columns ({view.samples.columns.length})</summary>
      <div class="row" role="group" aria-label="Columns to show">
        {otherColumns(view).map((column) => (
          <label class="chip" title={`${column.source}: ${column.levels.slice(0, 5).join(", ")}`}>
            <input
              type="checkbox"
              checked={shown.includes(column)}
              onChange={() => (flipped.value = toggled(flipped.value, column.name))}
            />
            {column.name}
            <small>
              {column.kind}, {counted(column.levels.length, "value")}
            </small>
          </label>
        ))}
        <TextInput aria-label="Name of a new column" placeholder="Add a column" value="" onChange={add} />
      </div>
    </details>
  );
}

export function ValueChoice({ columns, filters }: { columns: ColumnView[]; filters: Signal<ValueFilters> }): VNode {
  function set(name: string, values?: string[]): void {
    const next = new Map(filters.value);
    if (values) next.set(name, values);
    else next.delete(name);
    filters.value = next;
  }
  return (
    <>
      <ColumnMenu
        label="Show rows by a column"
        columns={columns}
        prompt="Show only…"
        onChange={(name) => set(name, [])}
      />
      {columns.map((column) => {
        const { name } = column;
        const chosen = filters.value.get(name);
        return (
          chosen && (
            <span class="filter" role="group" aria-label={`Show rows by ${name}`} key={name}>
              <b>{name}</b>
              <ValuePicker column={column} chosen={chosen} onToggle={(value) => set(name, toggled(chosen, value))} />
              <button class="link" aria-label={`Show all values of ${name}`} onClick={() => set(name)}>
                ✕
              </button>
            </span>
          )
        );
      })}
    </>
  );
}

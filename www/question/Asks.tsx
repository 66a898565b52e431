// What the files leave open, each with the controls that settle it.
import type { VNode } from "preact";
import { relabel } from "../actions";
import type { ColumnView, DateOrder, View } from "../types";
import { chooseOutcome, isGiven } from "./changes";

const MOST_OFFERED = 12;
const MOST_CLASSES = 20;
const ORDERS: [DateOrder, string][] = [
  ["day-first", "The day comes first"],
  ["month-first", "The month comes first"],
];

/** It came with the samples or from the user, and puts them into a few groups. */
export function couldBeOutcome({ key, levels, level_of: levelOf, kind }: ColumnView): boolean {
  const repeats = levels.length < levelOf.filter((level) => level !== null).length;
  return isGiven(key) && repeats && kind !== "time" && levels.length > 1 && levels.length <= MOST_CLASSES;
}

export function KeyAsk({ view: { samples } }: { view: View }): VNode | null {
  if (samples.open_keys.length === 0) return null;
  return (
    <p class="warning offer" data-testid="key-ask">
      <span>Which column of the sheet names the spectra? Another would give them other rows.</span>
      {samples.open_keys.map((heading) => (
        <button onClick={() => relabel(() => ({ file_column: heading }))}>{heading}</button>
      ))}
    </p>
  );
}

export function OutcomeAsk({ view: { samples } }: { view: View }): VNode | null {
  const { columns, roles, is_outcome_open: isOpen } = samples;
  const rivals = roles.other_outcomes.flatMap((place) => columns[place] ?? []);
  if ((!isOpen && rivals.length === 0) || samples.open_keys.length > 0) return null;
  const offered = rivals.length > 0 ? rivals : columns.filter(couldBeOutcome);
  const inUse = columns[roles.class ?? -1];
  return (
    <p class={isOpen ? "warning offer" : "note offer"} data-testid="outcome-ask">
      <span>
        {roles.missing !== null && `There is no column “${roles.missing}”. `}
        {inUse ? "Another column could hold the classes too. Which is meant?" : "Which column holds the classes?"}
      </span>
      {[inUse ?? [], offered.slice(0, MOST_OFFERED)].flat().map(({ name, levels }) => (
        <button title={levels.slice(0, 6).join(", ")} onClick={() => chooseOutcome(name)}>
          {name}
        </button>
      ))}
    </p>
  );
}

export function DateOrderAsk({ view }: { view: View }): VNode | null {
  const open = view.samples.columns.find((column) => column.has_open_date_order);
  const said = view.labelling.date_order;
  if (!open) return null;
  return (
    <p class={said ? "offer muted" : "note offer"} data-testid="date-order-ask">
      <span>
        {said
          ? `The dates of “${open.name}” are read as you said, and begin with ${open.levels[0]}.`
          : `In the dates of “${open.name}”, such as ${open.levels[0]}, the day and the month could be swapped.`}
      </span>
      {ORDERS.map(([order, title]) => (
        <button aria-pressed={said === order} onClick={() => relabel(() => ({ date_order: order }))}>
          {title}
        </button>
      ))}
    </p>
  );
}

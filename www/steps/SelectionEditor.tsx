import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { includeSpectra } from "../actions";
import { columnFor, typeInto } from "../question/changes";
import { look, selection } from "../selection";
import type { ColumnKey, View } from "../types";
import { LABELS } from "./Labelling";

export function SelectionEditor({ view }: { view: View }): VNode | null {
  const target = useSignal("class");
  const text = useSignal("");
  const chosen = selection.value;
  if (chosen.length === 0) return null;
  const targets = new Map<string, ColumnKey>(view.samples.columns.map(({ name, key }) => [name, key]));
  for (const role of LABELS) targets.set(role, columnFor(role));
  const column = targets.get(target.value) ?? columnFor("class");
  return (
    <div class="row bulk" role="group" aria-label="Edit the selected spectra">
      <b>{chosen.length} selected:</b>
      <button onClick={() => look(chosen)}>View</button>
      <select
        aria-label="Label to set"
        value={target.value}
        onChange={(event) => (target.value = event.currentTarget.value)}
      >
        {[...new Set([...LABELS, ...targets.keys()])].map((name) => (
          <option>{name}</option>
        ))}
      </select>
      <input
        aria-label="New value"
        placeholder="new value"
        value={text.value}
        onInput={(event) => (text.value = event.currentTarget.value)}
      />
      <button onClick={() => typeInto(column, chosen, text.value)}>Set</button>
      <button onClick={() => includeSpectra(chosen, false)}>Leave out</button>
      <button onClick={() => includeSpectra(chosen, true)}>Use</button>
      <button onClick={() => (selection.value = [])}>Clear selection</button>
    </div>
  );
}

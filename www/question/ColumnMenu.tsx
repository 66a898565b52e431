import type { VNode } from "preact";
import { sentence } from "../format";
import type { ColumnView } from "../types";

interface Props {
  label: string;
  columns: ColumnView[];
  /** A column's name. Without one, the menu only offers, and goes back to its `prompt`. */
  value?: string;
  prompt?: string;
  onChange: (name: string) => unknown;
}

/** The columns of the table of samples, by where they come from. */
export function ColumnMenu({ label, columns, value = "", prompt, onChange }: Props): VNode {
  const sources = [...new Set(columns.map(({ source }) => source))];
  return (
    <select
      class="columns"
      aria-label={label}
      value={value}
      onChange={({ currentTarget }) => {
        const chosen = currentTarget.value;
        if (value === "") currentTarget.value = "";
        onChange(chosen);
      }}
    >
      {prompt !== undefined && <option value="">{prompt}</option>}
      {sources.map((source) => (
        <optgroup label={source.includes(".") ? source : sentence(source)}>
          {columns
            .filter((column) => column.source === source)
            .map(({ name }) => (
              <option value={name}>{name}</option>
            ))}
        </optgroup>
      ))}
    </select>
  );
}

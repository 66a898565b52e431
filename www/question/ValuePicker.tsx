import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { counted } from "../format";
import type { ColumnView } from "../types";

/** More values than this are folded away, with a search. */
const MOST_IN_LINE = 8;
const MOST_LISTED = 60;

interface Props {
  column: ColumnView;
  chosen: string[];
  onToggle: (value: string) => unknown;
}

/** Some of a column's values. */
export function ValuePicker({ column, chosen, onToggle }: Props): VNode {
  const search = useSignal("");
  const isOpen = useSignal(chosen.length === 0);
  const values = [...new Set([...column.levels, ...chosen])];
  const matching = values.filter((value) => value.toLowerCase().includes(search.value.toLowerCase()));
  const boxes = matching.slice(0, MOST_LISTED).map((value) => (
    <label class="check" key={value}>
      <input type="checkbox" checked={chosen.includes(value)} onChange={() => onToggle(value)} />
      {value}
    </label>
  ));
  if (values.length <= MOST_IN_LINE) return <>{boxes}</>;
  return (
    <details class="values" open={isOpen.value} onToggle={({ currentTarget }) => (isOpen.value = currentTarget.open)}>
      <summary>{chosen.length > 0 && chosen.length < 4 ? chosen.join(", ") : counted(chosen.length, "value")}</summary>
      <div class="row">
        <input
          type="search"
          aria-label={`Search the values of ${column.name}`}
          placeholder="Search"
          value={search.value}
          onInput={(event) => (search.value = event.currentTarget.value)}
        />
        {boxes}
        {matching.length > MOST_LISTED && <small>and {matching.length - MOST_LISTED} more</small>}
      </div>
    </details>
  );
}

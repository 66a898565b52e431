// The same question of several outcomes at once.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { runPanel } from "../actions";
import { counted } from "../format";
import { Card } from "../parts/blocks";
import { couldBeOutcome } from "../question/Asks";
import { toggled } from "../question/changes";
import { pending } from "../state";
import type { View } from "../types";

export function Panel({ view }: { view: View }): VNode | null {
  const ticked = useSignal<string[]>([]);
  const { columns, roles } = view.samples;
  const isCut = view.labelling.question.classes.cut !== null;
  const offered = columns.filter((column, place) => {
    const fits = isCut ? column.kind === "number" && column.key.source !== "path" : couldBeOutcome(column);
    return fits && place !== roles.subject && place !== roles.batch;
  });
  const names = offered.map(({ name }) => name);
  const chosen = names.filter((name) => ticked.value.includes(name));
  if (offered.length < 2) return null;
  return (
    <Card title="A panel of outcomes">
      <p class="muted">
        Each column is analysed with the settings, the filter, the merges and the last test of the question in Data.
      </p>
      <div class="row" role="group" aria-label="Outcomes of the panel">
        {offered.map(({ name, levels }) => (
          <label class="chip">
            <input
              type="checkbox"
              checked={chosen.includes(name)}
              onChange={() => (ticked.value = toggled(chosen, name))}
            />
            {name}
            <small>{levels.length > 3 ? counted(levels.length, "value") : levels.join(", ")}</small>
          </label>
        ))}
      </div>
      <div class="row">
        <button onClick={() => (ticked.value = chosen.length < names.length ? names : [])}>
          {chosen.length < names.length ? "Select all" : "Select none"}
        </button>
        <button
          class="primary"
          disabled={chosen.length === 0 || pending.value > 0}
          onClick={() => void runPanel(chosen)}
        >
          Run the panel
        </button>
      </div>
    </Card>
  );
}

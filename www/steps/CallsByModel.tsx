// One run, as each of several models calls it.
import type { VNode } from "preact";
import { save } from "../actions";
import { Card } from "../parts/blocks";
import { SortedTable, type Column } from "../parts/SortedTable";
import type { PlateView } from "../types";

export function CallsByModel({ plate, run }: { plate: PlateView; run: number }): VNode | null {
  const { models, calls_by_model: calls, classification } = plate;
  if (models.length === 0) return null;
  const columns: Column<number>[] = [
    { title: "Subject", value: (subject) => classification.subjects[subject]?.subject },
    ...models.map((title, model) => ({ title, value: (subject: number) => calls[subject]?.[model] })),
  ];
  return (
    <Card title={`The calls of all ${models.length} models`}>
      <SortedTable title="Calls by model" columns={columns} items={[...calls.keys()]} />
      <div class="row">
        <button onClick={() => void save("calls-by-model", run)}>Save this table</button>
        <small>All that follows is of the model that is shown in full above.</small>
      </div>
    </Card>
  );
}

// Two analyses side by side, with the markers that they share.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { counted, interval, methodTitle, percent } from "../format";
import { Card, Row, Table } from "../parts/blocks";
import { SortedTable, type Column } from "../parts/SortedTable";
import { ask } from "../state";
import type { AnalysisRow, Estimate, SharedMarker, View } from "../types";

export function TwoAnalyses({ view, places }: { view: View; places: [number, number] }): VNode {
  const shared = useSignal<SharedMarker[]>();
  const both = places.flatMap((place) => view.analyses[place] ?? []);
  useEffect(() => {
    let isWanted = true;
    void ask({ sharedMarkers: places }).then((answer) => isWanted && (shared.value = answer.sharedMarkers));
    return () => (isWanted = false);
  }, [view, ...places]);

  const inWords = (figure: Estimate | null) => (figure ? `${percent(figure.value)} (${interval(figure)})` : "–");
  const facts: [string, (row: AnalysisRow) => string | number | null][] = [
    ["Question", (row) => row.question],
    ["Subjects", (row) => row.classes.map((name, place) => `${row.class_sizes[place]} ${name}`).join(", ")],
    ["Method", (row) => methodTitle(view, row.method)],
    ["Markers", (row) => row.markers],
    ["Balanced accuracy", ({ balanced_accuracy: value, low, high }) => inWords({ value, low, high })],
    ["Last test", (row) => inWords(row.last_test)],
    ["Grade", (row) => row.trust],
  ];
  const columns = ["first", "second"].flatMap((which, side): Column<SharedMarker>[] => [
    { title: `In the ${which}`, value: ({ names }) => names[side] },
    { title: `Higher in (${which})`, value: (marker) => marker.higher_in[side] ?? "unclear" },
  ]);
  return (
    <div class="pair">
      <Card title="Side by side">
        <Table title="Two analyses" headings={["What", ...both.map(({ name }) => name)]}>
          {facts.map(([title, fact]) => (
            <Row cells={[title, ...both.map(fact)]} />
          ))}
        </Table>
        <p class="muted">Where the intervals overlap widely, neither is shown to be the better.</p>
      </Card>
      {shared.value && (
        <Card title={`They share ${counted(shared.value.length, "marker")}`}>
          {shared.value.length > 0 && <SortedTable title="Shared markers" columns={columns} items={shared.value} />}
          <p class="muted">Analyses of the same subjects share chance markers too, so this confirms none.</p>
        </Card>
      )}
    </div>
  );
}

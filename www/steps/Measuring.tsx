// Whether the result could come from how the samples were measured.
import type { VNode } from "preact";
import { interval, percent, sentence, shortName, twoPlaces } from "../format";
import { Card, Row, Table } from "../parts/blocks";
import { Plot } from "../parts/Plot";
import { SortedTable, type Column } from "../parts/SortedTable";
import { lookAt } from "../selection";
import type { BatchResult, Evaluation, MarkerDirection, Transfer } from "../types";
import { Factors } from "./Factors";

export function Measuring({ evaluation }: { evaluation: Evaluation }): VNode {
  return (
    <>
      {evaluation.trust && <Factors evaluation={evaluation} />}
      <div class="pair">
        <Plot kind="plate-layout" onPick={lookAt} />
        {evaluation.transfers.map((transfer) => (
          <LeftOut transfer={transfer} />
        ))}
        <Directions evaluation={evaluation} />
      </div>
    </>
  );
}

function LeftOut({ transfer }: { transfer: Transfer }): VNode {
  const { across, balanced_accuracy: figure, untested_classes: untested, batches } = transfer;
  return (
    <Card title={`Whole ${across}, left out of training in turn`}>
      <Table
        title={sentence(across)}
        headings={["Left out", "Subjects", "Called rightly", "Balanced accuracy"]}
        numbersFrom={1}
      >
        {batches.map((one) => (
          <Row
            cells={[
              one.batch,
              one.subjects,
              calledRightly(one),
              one.balanced_accuracy === null ? "–" : percent(one.balanced_accuracy),
            ]}
          />
        ))}
      </Table>
      <p class="muted">
        {figure && `Together: ${percent(figure.value)} (95% interval ${interval(figure)}). `}
        {figure && untested.length > 0 && `That does not cover ${untested.join(", ")}. `}
        {batches.some(({ correct }) => correct === null) &&
          "One cannot be left out if the others lack a class, or if none of its subjects lies in it alone."}
      </p>
    </Card>
  );
}

function calledRightly({ correct, tested, subjects }: BatchResult): string {
  return correct === null ? "not tested" : `${correct} of ${tested ?? subjects}`;
}

function Directions({ evaluation }: { evaluation: Evaluation }): VNode | null {
  const { marker_directions: markers, batches } = evaluation;
  if (!markers.some((marker) => marker.auc_by_batch.some((auc) => auc !== null))) return null;
  const columns: Column<MarkerDirection>[] = [
    { title: "Marker", value: ({ name }) => shortName(name) },
    { title: "In class", value: (marker) => marker.class },
    { title: "All", value: ({ auc }) => auc, cell: ({ auc }) => <Direction auc={auc} overall={auc} /> },
    ...batches.map(({ batch }, place) => ({
      title: batch,
      value: (marker: MarkerDirection) => marker.auc_by_batch[place],
      cell: ({ auc, auc_by_batch: { [place]: own } }: MarkerDirection) =>
        typeof own === "number" ? <Direction auc={own} overall={auc} /> : null,
    })),
  ];
  return (
    <Card title="Does each marker point the same way throughout?">
      <SortedTable title="Markers by batch" columns={columns} items={markers} pageSize={8} />
      <p class="muted">
        ▲ is higher in the class and ▼ lower, with the AUC in that direction. A highlighted one points the other way.
      </p>
    </Card>
  );
}

function Direction({ auc, overall }: { auc: number; overall: number }): VNode {
  const isReversed = (auc - 0.5) * (overall - 0.5) < 0;
  return (
    <span class={isReversed ? "one-line badge unreadable" : "one-line"}>
      {auc >= 0.5 ? "▲" : "▼"} {twoPlaces(Math.max(auc, 1 - auc))}
    </span>
  );
}

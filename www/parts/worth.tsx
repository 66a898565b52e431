// What a call is worth: its error when it is decided, and its predictive value.
import type { VNode } from "preact";
import { finePercent, interval, percent, percentInFull } from "../format";
import type { ClassDecided, Decided, Estimate, PredictiveValues } from "../types";
import { Row, Table } from "./blocks";
import { SortedTable, type Column } from "./SortedTable";

type ClassRow = ClassDecided & { name?: string };

function shares(title: string, key: keyof ClassDecided, spell: (share: number) => string): Column<ClassRow> {
  return {
    title,
    isNumber: true,
    value: (row) => row[key].value,
    cell: (row) => (
      <>
        {spell(row[key].value)}
        <small class="one-line">{interval(row[key], spell)}</small>
      </>
    ),
  };
}

const CLASS_COLUMNS: Column<ClassRow>[] = [
  { title: "True class", value: (row) => row.name },
  shares("Decided", "decided", percent),
  shares("Decided wrongly", "wrong", finePercent),
];

export function DecidedTable({ decided, classes }: { decided: Decided; classes: string[] }): VNode {
  const rows = decided.by_class.flatMap((own, place) => (own ? { ...own, name: classes[place] } : []));
  return (
    <>
      <p data-testid="decided">
        At an error of {percentInFull(decided.max_error)}, <b>{percent(decided.share.value)}</b> of the calls are
        decided. The other figures count the likeliest class of all calls. The error holds on average: with few subjects
        in a class, one model can miss it by much.
      </p>
      <SortedTable title="Decided calls" columns={CLASS_COLUMNS} items={rows} pageSize={10} />
    </>
  );
}

export function PredictiveTable({ values, positive }: { values: PredictiveValues; positive: string }): VNode {
  const rows: [string, string, Estimate | null][] = [
    ["Positive predictive value", `The share of calls of ${positive} that are right`, values.positive],
    ["Negative predictive value", `The share of other calls that are not ${positive}`, values.negative],
  ];
  const heading = `At a prevalence of ${percentInFull(values.prevalence)}`;
  return (
    <Table title="Predictive values" headings={[heading, "Value", "95% interval"]} numbersFrom={1}>
      {rows.map(([title, help, estimate]) => {
        const name = (
          <>
            {title}
            <small>{help}</small>
          </>
        );
        if (!estimate) return <Row cells={[name, "no such calls", ""]} />;
        const range = <span class="one-line">{interval(estimate, finePercent)}</span>;
        return <Row cells={[name, <b>{finePercent(estimate.value)}</b>, range]} />;
      })}
    </Table>
  );
}

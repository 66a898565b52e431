// The ways in which a validation is shown.
import type { VNode } from "preact";
import { hasStudy } from "../actions";
import { interval, percent, twoPlaces } from "../format";
import type { Estimate, Metrics, View } from "../types";
import { Empty, Row, Table } from "./blocks";

export function NoResult({ view }: { view: View }): VNode {
  const next = hasStudy(view) ? (view.obstacle ?? "Choose “Run analysis”.") : "Add a study in the Data step.";
  return <Empty>There is no result yet. {next}</Empty>;
}

interface MetricsProps {
  metrics: Metrics;
  positive: string;
  more?: [string, Estimate | null, string][];
}

const AREA = "Average precision";

export function MetricsTable({ metrics, positive, more = [] }: MetricsProps): VNode {
  // Among many classes, none is the one to catch.
  const hasPositive = metrics.confusion.length <= MOST_CLASSES_IN_TABLE;
  const { sensitivity, specificity } = hasPositive ? metrics : { sensitivity: null, specificity: null };
  const curve = metrics.precision_recall;
  const guessed = twoPlaces(curve?.baseline ?? 0);
  const rows: [string, Estimate | null, string][] = [
    ["Balanced accuracy", metrics.balanced_accuracy, "The share called rightly, averaged over the classes"],
    ["Sensitivity", sensitivity, `The share of ${positive} that is caught`],
    ["Specificity", specificity, `The share of the others that is not called ${positive}`],
    ["AUC", metrics.auc, "0.5 is guessing, 1 is perfect ranking"],
    [
      AREA,
      hasPositive && curve ? curve.area : null,
      `The area under the precision–recall curve; guessing gives ${guessed}`,
    ],
    ...more,
  ];
  return (
    <Table title="Figures" headings={["Figure", "Value", "95% interval"]} numbersFrom={1}>
      {rows.map(([title, estimate, help]) => {
        const spell = title === "AUC" || title === AREA ? twoPlaces : percent;
        const name = (
          <>
            {title}
            <small>{help}</small>
          </>
        );
        if (!estimate) return null;
        const range = <span class="one-line">{interval(estimate, spell)}</span>;
        return <Row cells={[name, <b>{spell(estimate.value)}</b>, range]} />;
      })}
    </Table>
  );
}

/** With more classes, the confusion matrix is a heat map. */
export const MOST_CLASSES_IN_TABLE = 6;

export function ConfusionTable({ classes, metrics }: { classes: string[]; metrics: Metrics }): VNode {
  return (
    <Table
      title="Confusion matrix"
      headings={["True class", ...classes.map((name) => `Called ${name}`)]}
      numbersFrom={1}
    >
      {metrics.confusion.map((counts, truth) => (
        <tr>
          <th scope="row">{classes[truth]}</th>
          {counts.map((count, called) => (
            <td class={called === truth ? "hit" : ""}>{Number.isInteger(count) ? count : count.toFixed(1)}</td>
          ))}
        </tr>
      ))}
    </Table>
  );
}

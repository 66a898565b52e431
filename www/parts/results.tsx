// The ways in which a validation is shown.
import type { VNode } from "preact";
import { hasStudy } from "../actions";
import { interval, percent, rounded, sentence, twoPlaces } from "../format";
import type { Estimate, Evaluation, Metrics, View } from "../types";
import { Empty, Row, Table } from "./blocks";

export function NoResult({ view }: { view: View }): VNode {
  const next = hasStudy(view) ? (view.obstacle ?? "Choose “Run analysis”.") : "Add a study in the Data step.";
  return <Empty>There is no result yet. {next}</Empty>;
}

export function Verdict({ view, evaluation }: { view: View; evaluation: Evaluation }): VNode {
  return (
    <section class="card verdict" aria-label="Verdict">
      <div class={view.changed ? "headline stale" : "headline"}>
        <strong data-testid="balanced-accuracy" data-value={evaluation.balanced_accuracy}>
          {percent(evaluation.balanced_accuracy)}
        </strong>
        <span>balanced accuracy on unseen subjects</span>
        <small>95% interval {interval(evaluation.metrics.balanced_accuracy)}</small>
      </div>
      <div>
        {view.changed && (
          <p class="note" data-testid="earlier">
            <b>An earlier result.</b> {view.changed} have changed since. Run the analysis again, or change them back.
          </p>
        )}
        <p>
          {view.planted_markers && <span class="badge">Simulated data</span>} {evaluation.verdict}
        </p>
        {evaluation.warnings.map(({ code, message }) => (
          <p class="warning" data-code={code}>
            <b>{sentence(code.replaceAll("-", " "))}.</b> {message}
          </p>
        ))}
      </div>
    </section>
  );
}

interface MetricsProps {
  metrics: Metrics;
  positive: string;
  more?: [string, Estimate | null, string][];
}

export function MetricsTable({ metrics, positive, more = [] }: MetricsProps): VNode {
  const rows: [string, Estimate | null, string][] = [
    ["Balanced accuracy", metrics.balanced_accuracy, "The share called rightly, averaged over the classes"],
    ["Sensitivity", metrics.sensitivity, `The share of ${positive} that is caught`],
    ["Specificity", metrics.specificity, `The share of the others that is not called ${positive}`],
    ["AUC", metrics.auc, "0.5 is guessing, 1 is perfect ranking"],
    ...more,
  ];
  return (
    <Table title="Figures" headings={["Figure", "Value", "95% interval"]}>
      {rows.map(([title, estimate, help]) => {
        const spell = title === "AUC" ? twoPlaces : percent;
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

export function ConfusionTable({ classes, metrics }: { classes: string[]; metrics: Metrics }): VNode {
  return (
    <Table title="Confusion matrix" headings={["True class", ...classes.map((name) => `Called ${name}`)]}>
      {metrics.confusion.map((counts, truth) => (
        <tr>
          <th scope="row">{classes[truth]}</th>
          {counts.map((count, called) => (
            <td class={called === truth ? "hit" : ""}>{rounded(count, 4)}</td>
          ))}
        </tr>
      ))}
    </Table>
  );
}

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { interval, methodTitle, percent, twoPlaces } from "../format";
import { Card, Fold, Row, Table } from "../parts/blocks";
import { Plot } from "../parts/Plot";
import { TrustSign, Warnings } from "../parts/Verdict";
import { act, pending } from "../state";
import type { Comparison, View } from "../types";

export function Compare({ view }: { view: View }): VNode {
  const all = view.methods.map(({ name }) => name);
  const chosen = useSignal(all.filter((method) => method !== "auto"));
  const toggle = (method: string) =>
    (chosen.value = all.filter((one) => chosen.value.includes(one) !== (one === method)));
  return (
    <>
      <Card title="Compare methods on the same folds">
        <div class="row">
          {view.methods.map(({ name: method, title }) => (
            <label class="chip">
              <input type="checkbox" checked={chosen.value.includes(method)} onChange={() => toggle(method)} />
              {title}
            </label>
          ))}
          <button disabled={pending.value > 0} onClick={() => void act({ compare: chosen.value })}>
            Compare
          </button>
        </div>
      </Card>
      {view.comparison?.is_earlier === false && <Results view={view} comparison={view.comparison.result} />}
      {view.comparison?.is_earlier && (
        <Fold title="An earlier comparison, of other settings or labels">
          <div class="stack">
            <Results view={view} comparison={view.comparison.result} />
          </div>
        </Fold>
      )}
    </>
  );
}

function Results({ view, comparison }: { view: View; comparison: Comparison }): VNode {
  return (
    <>
      <Card title="The methods compared">
        {comparison.trust && (
          <p>
            <TrustSign trust={comparison.trust} /> This grade and any warnings are for the best figure below.
          </p>
        )}
        <Warnings warnings={comparison.warnings} />
        <MethodTable view={view} comparison={comparison} />
      </Card>
      <div class="pair">
        <Plot kind="compared-roc" height={360} />
        <Plot kind="compared-accuracy" height={360} />
      </div>
      <Card title="Where the methods agree">
        <Table title="Agreement" headings={["Marker", "Methods", "Chosen by"]}>
          {comparison.agreement.map(({ name, methods }) => (
            <Row cells={[name, methods.length, methods.map((method) => methodTitle(view, method)).join(", ")]} />
          ))}
        </Table>
      </Card>
    </>
  );
}

function MethodTable({ view, comparison }: { view: View; comparison: Comparison }): VNode {
  const headings = [
    "Method",
    "Balanced accuracy",
    "95% interval",
    "Across batches",
    "Sensitivity",
    "Specificity",
    "AUC",
    "Markers",
    "Time",
  ];
  return (
    <>
      <Table title="Methods" headings={headings}>
        {comparison.methods.map(({ method, metrics, markers, seconds, transfers }) => (
          <Row
            cells={[
              methodTitle(view, method),
              <b>{percent(metrics.balanced_accuracy.value)}</b>,
              interval(metrics.balanced_accuracy),
              transfers[0]?.balanced_accuracy ? percent(transfers[0].balanced_accuracy.value) : "–",
              metrics.sensitivity && percent(metrics.sensitivity.value),
              metrics.specificity && percent(metrics.specificity.value),
              metrics.auc && twoPlaces(metrics.auc.value),
              markers,
              `${seconds.toFixed(1)} s`,
            ]}
          />
        ))}
      </Table>
      <p class="muted">
        The best of several figures is optimistic. To pick a method and report its accuracy, use “Automatic choice”,
        which counts the cost of picking.
      </p>
    </>
  );
}

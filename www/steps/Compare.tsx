import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { interval, methodTitle, percent, shortName, twoPlaces } from "../format";
import { Card, Fold } from "../parts/blocks";
import { Plot } from "../parts/Plot";
import { methodsAtHand } from "../parts/settings";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { TrustSign, Warnings } from "../parts/Verdict";
import { act, pending } from "../state";
import type { Agreement, Comparison, MethodResult, View } from "../types";

export function Compare({ view }: { view: View }): VNode {
  const all = methodsAtHand(view).map(({ name }) => name);
  const chosen = useSignal(all.filter((method) => method !== "auto" && method !== "library"));
  const toggle = (method: string) =>
    (chosen.value = all.filter((one) => chosen.value.includes(one) !== (one === method)));
  return (
    <>
      <Card title="Compare methods on the same folds">
        <div class="row">
          {methodsAtHand(view).map(({ name: method, title }) => (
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
        <SortedTable
          title="Agreement"
          items={comparison.agreement}
          columns={[
            { title: "Marker", value: ({ name }) => shortName(name) },
            figures<Agreement>("Methods", ({ methods }) => methods.length),
            { title: "Chosen by", value: ({ methods }) => methods.map((one) => methodTitle(view, one)).join(", ") },
          ]}
        />
      </Card>
    </>
  );
}

function MethodTable({ view, comparison }: { view: View; comparison: Comparison }): VNode {
  const columns: Column<MethodResult>[] = [
    { title: "Method", value: ({ method }) => methodTitle(view, method) },
    figures("Balanced accuracy", ({ metrics }) => metrics.balanced_accuracy.value, percent),
    { title: "95% interval", cell: ({ metrics }) => interval(metrics.balanced_accuracy), isNumber: true },
    figures("Across batches", ({ transfers }) => transfers[0]?.balanced_accuracy?.value, percent),
    figures("Sensitivity", ({ metrics }) => metrics.sensitivity?.value, percent),
    figures("Specificity", ({ metrics }) => metrics.specificity?.value, percent),
    figures("AUC", ({ metrics }) => metrics.auc?.value, twoPlaces),
    figures("Markers", ({ markers }) => markers),
    figures("Seconds", ({ seconds }) => seconds, twoPlaces),
  ];
  return (
    <>
      <SortedTable title="Methods" columns={columns} items={comparison.methods} />
      <p class="muted">
        The best of several figures is optimistic. To pick a method and report its accuracy, use “Automatic choice”,
        which counts the cost of picking.
      </p>
    </>
  );
}

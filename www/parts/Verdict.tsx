// The result at a glance.
import type { VNode } from "preact";
import { example } from "../actions";
import { EXAMPLES } from "../link";
import { interval, percent, sentence } from "../format";
import { goTo } from "../navigation";
import type { Estimate, Evaluation, Score, Trust, View, Warning, WarningCode } from "../types";
import { ColumnAsks } from "./answers";
import { NeighbourOffer, ReplicateOffer } from "./ReplicateOffer";

/** What only a new study can mend. */
const OF_DESIGN: WarningCode[] = ["confounded", "does-not-transfer", "too-few-subjects", "imbalanced"];
const SIGNS: Record<Trust, string> = { sound: "✓ Sound", caution: "! Caution", unreliable: "✕ Unreliable" };

export function TrustSign({ trust }: { trust: Trust }): VNode {
  return (
    <span class="badge trust" data-testid="trust" data-trust={trust}>
      {SIGNS[trust]}
    </span>
  );
}

export function Verdict({ view, evaluation }: { view: View; evaluation: Evaluation }): VNode {
  const { trust } = evaluation;
  const isTested = evaluation.identification?.known !== 0;
  const simulated = EXAMPLES.find(({ design }) => design === example.value?.design);
  const hasReplicates = evaluation.warnings.some(({ code }) => code === "ungrouped-replicates");
  const across = view.weakest_transfer;
  const shown = view.analyses[view.shown_analysis ?? -1];
  return (
    <section class="card verdict" aria-label="Verdict" data-trust={view.changed ? undefined : trust}>
      <div class={view.changed ? "headline stale" : "headline"}>
        {trust && <TrustSign trust={trust} />}
        <strong data-testid="balanced-accuracy" data-value={evaluation.balanced_accuracy}>
          {isTested ? percent(evaluation.balanced_accuracy) : "Not tested"}
        </strong>
        <span>balanced accuracy on unseen subjects</span>
        {isTested && <small>95% interval {interval(evaluation.metrics.balanced_accuracy)}</small>}
      </div>
      {evaluation.test && <LastTest score={evaluation.test} />}
      {across && <Second id="across-batches" figure={across[1]} of={`on unseen ${across[0]}`} />}
      {hasReplicates && evaluation.kept_together && (
        <Second id="kept-together" figure={evaluation.kept_together.balanced_accuracy} of="with replicates together" />
      )}
      <div>
        {view.changed && (
          <p class="note" data-testid="earlier">
            <b>An earlier result.</b> {view.changed} have changed since. Run the analysis again, or change them back.
          </p>
        )}
        {trust === null && (
          <p class="note">
            An earlier release saved this result, with fewer checks of how the samples were measured. Run the analysis
            again to have it graded.
          </p>
        )}
        <p>
          {view.planted_markers && <span class="badge">Simulated data</span>} {evaluation.gist ?? evaluation.verdict}
        </p>
        {view.reuse_of_test && (
          <p class="warning" data-testid="test-reused">
            {view.reuse_of_test}
          </p>
        )}
        {shown && (
          <p class="muted" data-testid="question">
            <b>{shown.name}:</b> {shown.question}.
          </p>
        )}
        {simulated && <p class="muted">This example simulates {simulated.study}.</p>}
        <Warnings warnings={evaluation.warnings} />
        <ReplicateOffer view={view} />
        {!view.changed && hasReplicates && !view.likely_replicates && <NeighbourOffer evaluation={evaluation} />}
        {!view.changed && <ColumnAsks evaluation={evaluation} />}
      </div>
    </section>
  );
}

function Second({ id, figure, of }: { id: string; figure: Estimate; of: string }): VNode {
  return (
    <div class="headline second">
      <strong data-testid={id} data-value={figure.value}>
        {percent(figure.value)}
      </strong>
      <span>{of}</span>
      <small>95% interval {interval(figure)}</small>
    </div>
  );
}

function LastTest({ score }: { score: Score }): VNode {
  const refused = score.refused_subjects > 0 ? `; ${score.refused_subjects} more refused` : "";
  const of = `on the last test of ${score.subjects}${refused}`;
  return <Second id="last-test" figure={score.metrics.balanced_accuracy} of={of} />;
}

export function Warnings({ warnings }: { warnings: Warning[] }): VNode {
  return (
    <>
      {warnings.map(({ code, message }) => (
        <p class="warning" data-code={code}>
          <b>{sentence(code.replaceAll("-", " "))}.</b> {message}{" "}
          {OF_DESIGN.includes(code) && (
            <button class="link" onClick={() => goTo("plan")}>
              Plan the next study
            </button>
          )}
        </p>
      ))}
    </>
  );
}

// Which classes and which subjects went wrong.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { counted, interval, percent, twoPlaces } from "../format";
import { Card, PAGE, Pager, Row, Table } from "../parts/blocks";
import type { Estimate, Evaluation } from "../types";

export function ByClass({ evaluation }: { evaluation: Evaluation }): VNode | null {
  const { classes, class_sizes, metrics } = evaluation;
  if (metrics.by_class.length === 0) return null;
  return (
    <Card title="Each class against the rest">
      <Table title="Classes" headings={["Class", "Subjects", "Sensitivity", "Specificity", "AUC"]}>
        {metrics.by_class.map(({ sensitivity, specificity, auc }, index) => (
          <Row
            cells={[
              classes[index],
              class_sizes[index],
              share(sensitivity),
              share(specificity),
              auc && twoPlaces(auc.value),
            ]}
          />
        ))}
      </Table>
    </Card>
  );
}

function share(estimate: Estimate | null): VNode | null {
  if (!estimate) return null;
  return (
    <>
      {percent(estimate.value)}
      <small class="one-line">{interval(estimate)}</small>
    </>
  );
}

export function Misclassified({ evaluation }: { evaluation: Evaluation }): VNode | null {
  const turned = useSignal(0);
  if (evaluation.held_out.length === 0) return null;
  const wrong = evaluation.held_out.filter((one) => one.mistaken_for !== null);
  wrong.sort((a, b) => a.share_right - b.share_right);
  const page = turned.value * PAGE < wrong.length ? turned.value : 0;
  return (
    <Card title={`${counted(wrong.length, "subject")} misclassified in half of the repeats or more`}>
      {wrong.length > 0 && (
        <Table title="Misclassified subjects" headings={["Subject", "Class", "Mostly called", "Right in"]}>
          {wrong.slice(page * PAGE, (page + 1) * PAGE).map((one) => (
            <Row cells={[one.subject, one.class, one.mistaken_for, `${percent(one.share_right)} of repeats`]} />
          ))}
        </Table>
      )}
      <Pager page={page} count={wrong.length} onTurn={(next) => (turned.value = next)} />
      <p class="muted">Check their labels and spectra. Leaving them out for being wrong would flatter the figure.</p>
    </Card>
  );
}

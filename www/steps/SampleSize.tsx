// How many subjects the next study needs.
import type { VNode } from "preact";
import { findSampleSize } from "../actions";
import { percentInFull } from "../format";
import { Card, Table } from "../parts/blocks";
import { Plot } from "../parts/Plot";
import { pending } from "../state";
import type { Evaluation, Needed } from "../types";

function inWords({ as_measured: asMeasured, at_worst: atWorst }: Needed): string {
  return `${asMeasured.toLocaleString("en")} (${atWorst.toLocaleString("en")})`;
}

export function SampleSize({ evaluation }: { evaluation: Evaluation }): VNode {
  const { sample_size: size, positive, classes } = evaluation;
  if (!size) {
    return (
      <div class="row">
        <button disabled={pending.value > 0} onClick={() => void findSampleSize()}>
          Draw the learning curve
        </button>
        <span class="muted">It runs the whole procedure again on fewer training subjects.</span>
      </div>
    );
  }
  const others = classes.length === 2 ? classes.find((name) => name !== positive) : "the other classes";
  return (
    <>
      {size.caveat && <p class="warning">{size.caveat}</p>}
      <div class="pair">
        <Plot kind="learning-curve" otherwise={<p>{size.summary}</p>} />
        <Card title="Subjects for a test set">
          <Table
            title="Subjects for a test set"
            headings={["95% interval", `For sensitivity: ${positive}`, `For specificity: ${others}`]}
            numbersFrom={1}
          >
            {size.test_sets.map(({ margin, positives, negatives }) => (
              <tr>
                <th scope="row">±{percentInFull(margin)}</th>
                <td>{inWords(positives)}</td>
                <td>{inWords(negatives)}</td>
              </tr>
            ))}
          </Table>
          <p class="muted">
            By Wilson’s interval, if the figure comes out as measured here. The number in brackets is enough wherever in
            this study’s interval it comes out.
          </p>
        </Card>
      </div>
    </>
  );
}

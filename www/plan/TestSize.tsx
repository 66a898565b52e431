// The subjects that a test of a finished model needs, with no study to go by.
import type { VNode } from "preact";
import { counted, rounded } from "../format";
import { Fold } from "../parts/blocks";
import { NumberField } from "../parts/fields";
import type { PlanView } from "../types";
import { wantTest } from "./actions";

const FIELDS = [
  ["sensitivity", "Expected sensitivity", "The share of cases that are found."],
  ["specificity", "Expected specificity", "The share of controls that are cleared."],
  ["margin", "Wanted margin", "Half the width of each 95% interval."],
] as const;

export function TestSize({ plan: { wanted_test: wanted, test_size: size } }: { plan: PlanView }): VNode {
  return (
    <Fold title="How many subjects a test set needs">
      <div class="fields">
        {FIELDS.map(([name, label, help]) => (
          <NumberField
            label={label}
            help={help}
            unit="%"
            value={Number(rounded(100 * wanted[name], 6))}
            onChange={(share) => share !== null && wantTest({ [name]: share / 100 })}
          />
        ))}
      </div>
      {size && (
        <p data-testid="test-size">
          By Wilson’s interval, it needs <b>{counted(size.positives, "case")}</b> and{" "}
          <b>{counted(size.negatives, "control")}</b>. For the subjects that training needs, draw the learning curve of
          a study that has run, in its step Validate.
        </p>
      )}
    </Fold>
  );
}

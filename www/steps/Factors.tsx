// Each column against the class, and what could not be checked.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { interval, percent, sentence } from "../format";
import { NatureMenu, NATURES } from "../parts/answers";
import { Card, Row, Table } from "../parts/blocks";
import { Plot } from "../parts/Plot";
import { lookAt } from "../selection";
import type { Evaluation, FactorResult, Finding, Scope } from "../types";

const FINDINGS: Record<Finding, string> = {
  "no-link": "No clear link",
  "only-numbers": "Only numbers the samples",
  "made-by-peaks": "Differs through a few peaks",
  holds: "The figure holds",
  "some-apart": "Some classes stand apart",
  falls: "The figure falls",
  lost: "It falls to chance",
  apart: "Classes hardly overlap",
};
const HEADINGS = ["Column", "Guess from it alone", "Among subjects alike in it", "Finding", "What it is"];

export function Factors({ evaluation }: { evaluation: Evaluation }): VNode {
  const { conditions: factors, classes, scope } = evaluation;
  const chosen = useSignal<string>();
  const drawable = factors.filter(({ kind }) => kind !== "position").map(({ name }) => name);
  const drawn = Math.max(0, drawable.indexOf(chosen.value ?? ""));
  const nameOf = ({ name }: FactorResult) =>
    drawable.includes(name) ? (
      <button class="link" onClick={() => (chosen.value = name)}>
        {sentence(name)}
      </button>
    ) : (
      sentence(name)
    );
  return (
    <>
      {factors.length > 0 && (
        <Card title="Could it be something other than the class?">
          <Table title="Columns against the class" headings={HEADINGS}>
            {factors.map((factor) => (
              <Row isCurrent={factor.name === drawable[drawn]} cells={[nameOf(factor), ...cells(factor, classes)]} />
            ))}
          </Table>
          <p class="muted">
            Both figures are balanced accuracies, and chance gives {percent(1 / classes.length)}. The guess uses no
            peak. Click a column to draw it.
          </p>
        </Card>
      )}
      <div class="pair">
        <Plot kind="classes-by-condition" index={drawn} onPick={lookAt} />
        {scope && <Checks scope={scope} />}
      </div>
    </>
  );
}

function cells(factor: FactorResult, classes: string[]): (VNode | string)[] {
  const { guess, example, among_alike: alike, finding, is_confounded, column, nature } = factor;
  const found = finding ? FINDINGS[finding] : is_confounded ? "Goes with class" : FINDINGS["no-link"];
  return [
    <>
      {percent(guess)}
      {example && classes.length > 2 && (
        <small>
          {example.class} from the rest: {percent(example.guess)}
        </small>
      )}
    </>,
    alike ? `${percent(alike.value)} (${interval(alike)})` : "",
    is_confounded ? <span class="badge unreadable">{found}</span> : found,
    column === null ? nature ? NATURES[nature] : "" : <NatureMenu column={column} nature={nature} />,
  ];
}

function Checks({ scope }: { scope: Scope }): VNode {
  return (
    <Card title="What was checked">
      <ul>
        {scope.checked.map((entry) => (
          <li>{entry}</li>
        ))}
      </ul>
      <p>
        <b>What could not be</b>
      </p>
      <ul>
        {scope.not_checked.map((entry) => (
          <li>{entry}</li>
        ))}
      </ul>
    </Card>
  );
}

import type { VNode } from "preact";
import { counted, interval, percent, twoPlaces } from "../format";
import type { Estimate, Identification as Figures } from "../types";
import { Card, Row, Table } from "./blocks";

/** How a library does with its limit. */
export function Identification({ figures }: { figures: Figures }): VNode {
  const { limit, rival_weight: weight } = figures.rule;
  const rows: [string, Estimate | null][] = [
    ["Known samples that are named rightly", figures.named],
    ["Known samples that get no match", figures.lost],
    ["Samples of a class left out that get no match", figures.turned_away],
  ];
  return (
    <Card title={`A library of ${counted(figures.references, "reference")}, each left out in turn`}>
      <Table title="Identification" headings={["Figure", "Value", "95% interval"]} numbersFrom={1}>
        {rows.map(([title, share]) => share && <Row cells={[title, <b>{percent(share.value)}</b>, interval(share)]} />)}
      </Table>
      <p class="muted">
        A score is the correlation with the most similar reference. A match needs {twoPlaces(limit)}
        {weight > 0 && `, plus ${weight} times the runner-up’s score`}. The limit was set on these same references.
      </p>
    </Card>
  );
}

// A layout, and what the verdict's tests say of it.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { save } from "../actions";
import { percent, sentence } from "../format";
import { Card, Row, Table } from "../parts/blocks";
import { Plot } from "../parts/Plot";
import type { LinkStrength, PlanView, Review, Trust } from "../types";
import { toggleMask } from "./actions";

const LINKS: Record<LinkStrength, { finding: string; sign: string; trust: Trust }> = {
  none: { finding: "no clear link", sign: "✓ Balanced", trust: "sound" },
  weak: { finding: "may go with class", sign: "! Uneven", trust: "caution" },
  sure: { finding: "goes with class", sign: "✕ Confounded", trust: "unreliable" },
};

export function PlanVerdict({ plan, review }: { plan: PlanView; review: Review }): VNode {
  const link = review.link && LINKS[review.link];
  return (
    <section class="card" aria-label="The layout’s check">
      <p>
        {link && (
          <span class="badge trust" data-testid="layout-link" data-trust={link.trust}>
            {link.sign}
          </span>
        )}{" "}
        {review.verdict}
      </p>
      <p class="muted">{review.summary}</p>
      <div class="row">
        {!plan.settings.only_checks && (
          <button class="primary" onClick={() => void save("layout")}>
            Save the layout
          </button>
        )}
        {plan.has_bench_sheet && (
          <button onClick={() => void save("bench-sheet")}>Save the bench sheet to print</button>
        )}
      </div>
    </section>
  );
}

export function Plates({ review, canMask }: { review: Review; canMask: boolean }): VNode {
  const chosenPlate = useSignal(0);
  const chosenColumn = useSignal("");
  const plate = Math.min(chosenPlate.value, review.plates.length - 1);
  const columns = [...new Set(review.spread.map(({ column }) => column))];
  const column = columns.includes(chosenColumn.value) ? chosenColumn.value : columns[0];
  return (
    <Plot
      kind="planned-plate"
      index={plate}
      options={{ column }}
      onPick={canMask ? (place) => void toggleMask(place) : undefined}
    >
      <span class="row">
        {review.plates.length > 1 && (
          <select
            aria-label="Plate in view"
            value={plate}
            onChange={({ currentTarget }) => (chosenPlate.value = Number(currentTarget.value))}
          >
            {review.plates.map((name, place) => (
              <option value={place}>{name}</option>
            ))}
          </select>
        )}
        {columns.length > 1 && (
          <select
            aria-label="Colour by"
            value={column}
            onChange={({ currentTarget }) => (chosenColumn.value = currentTarget.value)}
          >
            {columns.map((name) => (
              <option value={name}>{name}</option>
            ))}
          </select>
        )}
      </span>
    </Plot>
  );
}

export function Notes({ review }: { review: Review }): VNode {
  return (
    <>
      {review.notes.map((note) => (
        <p class="note">{note}</p>
      ))}
    </>
  );
}

export function Checks({ review }: { review: Review }): VNode | null {
  if (review.spread.length === 0) return null;
  const factors = [...review.layout_factors, ...review.other_factors];
  return (
    <>
      <Card title="Subjects on each plate">
        <Table title="Subjects on each plate" headings={["Column", "Value", ...review.plates]} numbersFrom={2}>
          {review.spread.map(({ column, value, subjects }) => (
            <Row cells={[column, value, ...subjects]} />
          ))}
        </Table>
      </Card>
      {factors.length > 0 && (
        <Card title="What was tested">
          <Table
            title="What was tested"
            headings={["Against the class", "Finding", "Class guessed from it"]}
            numbersFrom={2}
          >
            {factors.map(({ name, link, guess }) => (
              <Row cells={[sentence(name), LINKS[link].finding, percent(guess)]} />
            ))}
          </Table>
        </Card>
      )}
    </>
  );
}

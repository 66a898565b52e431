// How a library does on its own references.
import type { VNode } from "preact";
import { counted, interval, percent } from "../format";
import { Row, Table } from "../parts/blocks";
import type { Estimate, LibraryView } from "../types";

const MOST_PAIRS = 6;

export function libraryTitle({ about, size }: LibraryView): string {
  return about.name ? `Library “${about.name}”: ${size}` : `A library of ${size}`;
}

export function LibraryFigures({ library: { figures, about, limits } }: { library: LibraryView }): VNode | null {
  if (!figures) return null;
  const rows: [string, Estimate | null][] = [
    ["Known samples whose best match is right, and reaches the limit", figures.named],
    ["The same, with no close relative beside it", figures.identified],
    ["Single spectra that match their own replicates", figures.named ? null : figures.replicates_named],
    ["Unknowns that get no match (a whole class left out)", figures.turned_away],
  ];
  const pairs = figures.alike.slice(0, MOST_PAIRS).map((pair) => pair.join(" / "));
  if (figures.alike.length > MOST_PAIRS) pairs.push(counted(figures.alike.length - MOST_PAIRS, "more pair"));
  return (
    <>
      {about.note && <p class="note path">{about.note}</p>}
      <p>
        A match needs a score of <b data-testid="limit">{limits}</b>. A perfect one is 1.
        {figures.known === 0 && " No class has a second reference, so how often known samples are named is not known."}
        {figures.known > 0 &&
          figures.lone_classes > 0 &&
          ` The figures for known samples say nothing of the ${counted(figures.lone_classes, "class", "classes")} with one reference.`}
      </p>
      {rows.some(([, share]) => share) && (
        <Table
          title="Identification"
          headings={["With each left out in turn", "Share", "95% interval"]}
          numbersFrom={1}
        >
          {rows.map(
            ([title, share]) => share && <Row cells={[title, <b>{percent(share.value)}</b>, interval(share)]} />,
          )}
        </Table>
      )}
      <p class="muted">
        Replicates of one extract flatter these figures, and an unknown may be nearer than any two classes here are.
      </p>
      {pairs.length > 0 && <p class="warning">These cannot always be told apart: {pairs.join("; ")}.</p>}
    </>
  );
}

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { counted, methodTitle, percent, twoPlaces } from "../format";
import { Card } from "../parts/blocks";
import { Identification } from "../parts/Identification";
import { Plot } from "../parts/Plot";
import { NoResult } from "../parts/results";
import { MethodSettings } from "../parts/settings";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { Verdict } from "../parts/Verdict";
import type { Range } from "../parts/zoom";
import { lookAt } from "../selection";
import type { FingerprintView, Leaning, MarkerRow, View } from "../types";

export function Fingerprint({ view }: { view: View }): VNode {
  const chosen = useSignal(0);
  const zoom = useSignal<Range>();
  const details = useRef<HTMLDivElement>(null);
  const { evaluation, fingerprint } = view;
  if (!fingerprint) return <NoResult view={view} />;
  const marker = chosen.value < fingerprint.count ? chosen.value : 0;
  const ends = fingerprint.surroundings.flat();
  const hasTraces = Boolean(view.preparation?.axis);

  function focus(index: number): void {
    chosen.value = index;
    details.current?.scrollIntoView({ block: "nearest" });
  }

  return (
    <>
      {evaluation ? (
        <Verdict view={view} evaluation={evaluation} />
      ) : (
        <p class="card note" data-testid="unvalidated">
          <b>Not validated yet.</b> Any data give some markers, so wait for the verdict before you believe these.
        </p>
      )}
      {evaluation?.identification && <Identification figures={evaluation.identification} />}
      <Plot kind="fingerprint" zoom={zoom} onPick={focus}>
        {ends.length > 0 && (
          <span class="tools apart">
            <button onClick={() => (zoom.value = [Math.min(...ends), Math.max(...ends)])}>Zoom to the markers</button>
          </span>
        )}
      </Plot>
      <Plot kind="close-ups" onPick={focus} />
      {fingerprint.count > 0 && (
        <div ref={details} class="pair wide-first">
          <Card title={`${counted(fingerprint.count, "marker")} by ${methodTitle(view, fingerprint.method)}`}>
            {fingerprint.is_preview && (
              <p class="note">A preview. These markers are not validated or saved until you run the analysis.</p>
            )}
            <MarkerTable view={view} fingerprint={fingerprint} current={marker} onPick={focus} />
          </Card>
          <div class="stack">
            <Plot kind="marker-traces" index={marker} height={230} />
            <Plot kind="marker" index={marker} height={hasTraces ? 230 : 480} onPick={lookAt} />
          </div>
        </div>
      )}
      <div class="card fields">
        <MethodSettings view={view} />
      </div>
      {fingerprint.method === "common-peaks" && (
        <>
          <Plot kind="average-of-peaks" zoom={zoom} />
          <Plot kind="rankings" height={400} />
        </>
      )}
      {fingerprint.method === "scale-space" && (
        <>
          <Plot kind="scales" zoom={zoom} height={440} />
          <div class="pair">
            <Plot kind="components" />
            <Plot kind="recurrence" />
          </div>
        </>
      )}
    </>
  );
}

interface TableProps {
  view: View;
  fingerprint: FingerprintView;
  current: number;
  onPick: (index: number) => void;
}

type Listed = MarkerRow & Partial<Leaning> & { index: number };

function MarkerTable({ view, fingerprint: { markers, leanings, count }, current, onPick }: TableProps): VNode {
  const items: Listed[] = markers.map((marker, index) => ({ ...marker, ...leanings[index], index }));
  const columns: (Column<Listed> | false)[] = [
    {
      title: markers[0]?.mz === null ? "Column" : "m/z",
      value: ({ mz, name }) => mz ?? name,
      cell: ({ mz, label, index }) => (
        <button class="link" data-mz={mz} onClick={() => onPick(index)}>
          {label}
        </button>
      ),
    },
    { title: "Higher in", value: (marker) => marker.higher_in },
    figures("Fold change", (marker) => marker.fold_change, twoPlaces),
    figures("AUC", (marker) => marker.auc, twoPlaces),
    markers[0]?.weight !== null && figures("Weight", (marker) => marker.weight, twoPlaces),
    markers[0]?.importance !== null && figures("Importance", (marker) => marker.importance, percent),
    figures("Chosen", (marker) => marker.selected, percent),
    items.some((marker) => remarks(view, marker)) && {
      title: "Remarks",
      cell: (marker) => <small>{remarks(view, marker)}</small>,
    },
  ];
  return (
    <>
      <SortedTable
        title="Markers"
        columns={columns}
        items={items}
        pageSize={10}
        isCurrent={({ index }) => index === current}
        followed={current}
      />
      <p class="muted">
        {count > markers.length && `These are the ${markers.length} strongest; the saved table holds all. `}
        Fold change and AUC come from the subjects that picked the markers, so they flatter. Weight is the say in the
        linear model, and importance that in the trees. “Chosen” is the share of validation folds that picked the peak:
        trust those picked most often.
      </p>
    </>
  );
}

function remarks(view: View, { mz, related }: MarkerRow): string {
  const isPlanted = view.planted_markers?.some((planted) => mz !== null && Math.abs(mz - planted) < 0.003 * planted);
  return [isPlanted && "planted", related].filter(Boolean).join("; ");
}

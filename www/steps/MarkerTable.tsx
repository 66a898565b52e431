// The markers, and which of them are confirmed.
import type { VNode } from "preact";
import { runWith } from "../actions";
import { percent, small, twoPlaces } from "../format";
import { contrastColumns } from "../parts/contrast";
import { MarkerStatus } from "../parts/MarkerStatus";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { pending } from "../state";
import type { Evaluation, FingerprintView, MarkerRow, MarkerText, View } from "../types";

interface Props {
  view: View;
  fingerprint: FingerprintView;
  current: number;
  onPick: (index: number) => void;
}

type Listed = MarkerRow & Partial<MarkerText> & { index: number };

export function MarkerTable({ view, fingerprint, current, onPick }: Props): VNode {
  const { markers, texts, count, is_preview: isPreview } = fingerprint;
  const items: Listed[] = markers.map((marker, index) => ({ ...marker, ...texts[index], index }));
  const areTested = markers.some((marker) => marker.confirmed !== null);
  const classCount = (isPreview ? undefined : view.evaluation?.classes.length) ?? view.classes.length;
  const columns: (Column<Listed> | false)[] = [
    {
      title: markers[0]?.mz === null ? "Column" : "m/z",
      value: ({ mz, name }) => mz ?? name,
      cell: ({ mz, label, index }) => (
        <button class="link one-line" data-mz={mz} onClick={() => onPick(index)}>
          {label}
        </button>
      ),
    },
    areTested && {
      title: "Status",
      value: ({ confirmed }) => (confirmed ? "confirmed" : "supporting"),
      cell: ({ confirmed }) => <MarkerStatus confirmed={confirmed} />,
    },
    areTested && figures("p", (marker) => marker.p, small),
    ...contrastColumns<Listed>(classCount, texts[0]?.contrast, (marker) => marker.contrast),
    markers[0]?.weight !== null && figures("Weight", (marker) => marker.weight, twoPlaces),
    markers[0]?.importance !== null && figures("Importance", (marker) => marker.importance, percent),
    figures("Chosen", (marker) => marker.selected, percent),
    items.some((marker) => remarks(view, marker)) && {
      title: "Remarks",
      cell: (marker) => <small class="remarks">{remarks(view, marker)}</small>,
    },
  ];
  return (
    <>
      {!isPreview && view.evaluation && <Confirmed evaluation={view.evaluation} isCurrent={!view.changed} />}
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
        Fold change and AUC come from the subjects that picked the markers, so they flatter.{" "}
        {view.evaluation?.gist !== null && "A fold change is a ratio of mean intensities, with its 95% interval. "}
        {areTested && "p is corrected for the search among all peaks. "}
        Weight is the standardised coefficient of the linear model, and importance the feature importance in the trees.
        “Chosen” is the selection frequency: the share of validation folds that picked the peak, or one that it goes
        with.{" "}
        {markers.some((marker) => marker.mz_precision !== null) &&
          "± says how far from its m/z a peak lay in most spectra. An error of calibration that they share comes on top."}
      </p>
    </>
  );
}

function Confirmed({ evaluation, isCurrent }: { evaluation: Evaluation; isCurrent: boolean }): VNode | null {
  const { confirmation, settings, gist } = evaluation;
  if (gist === null) {
    return (
      <p class="note">
        An earlier release saved these markers. They were not tested, and their fold changes are of prepared values. Run
        the analysis again to see which are confirmed.
      </p>
    );
  }
  if (!confirmation) return null;
  const hasBoth = confirmation.confirmed > 0 && confirmation.supporting > 0 && confirmation.alone !== null;
  const isOffered = isCurrent && (settings.only_confirmed || hasBoth);
  return (
    <div class="row">
      <p data-testid="confirmation" data-confirmed={confirmation.confirmed}>
        {confirmation.summary}
      </p>
      {isOffered && (
        <button disabled={pending.value > 0} onClick={() => void runWith({ only_confirmed: !settings.only_confirmed })}>
          {settings.only_confirmed ? "Use the supporting markers too" : "Use only the confirmed markers"}
        </button>
      )}
    </div>
  );
}

function remarks(view: View, { mz, remarks }: Listed): string {
  const isPlanted = view.planted_markers?.some((planted) => mz !== null && Math.abs(mz - planted) < 0.003 * planted);
  return [isPlanted && "planted", ...(remarks ?? [])].filter(Boolean).join("; ");
}

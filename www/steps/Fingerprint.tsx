import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { counted, methodTitle, percent, rounded, twoPlaces } from "../format";
import { Card, Row, Table } from "../parts/blocks";
import { Plot } from "../parts/Plot";
import { NoResult } from "../parts/results";
import { MethodSettings } from "../parts/settings";
import { Verdict } from "../parts/Verdict";
import type { Range } from "../parts/zoom";
import type { FingerprintView, View } from "../types";

export function Fingerprint({ view }: { view: View }): VNode {
  const chosen = useSignal(0);
  const zoom = useSignal<Range>();
  const plot = useRef<HTMLDivElement>(null);
  const { evaluation, fingerprint } = view;
  if (!evaluation || !fingerprint) return <NoResult view={view} />;
  const marker = chosen.value < fingerprint.count ? chosen.value : 0;
  const focus = (index: number) => {
    chosen.value = index;
    zoom.value = fingerprint.surroundings[index] ?? zoom.value;
    plot.current?.scrollIntoView({ block: "nearest" });
  };
  return (
    <>
      <Verdict view={view} evaluation={evaluation} />
      <div ref={plot} class="stack">
        <Plot kind="fingerprint" zoom={zoom} height={fingerprint.method === "spa" ? 500 : 420} onPick={focus} />
      </div>
      <div class="pair wide-first">
        <Card title={`${counted(fingerprint.count, "marker")} by ${methodTitle(view, fingerprint.method)}`}>
          <div class="fields">
            <MethodSettings view={view} />
          </div>
          {fingerprint.is_preview && (
            <p class="note">A preview. These markers are not validated or saved until you run the analysis.</p>
          )}
          <MarkerTable view={view} fingerprint={fingerprint} current={marker} onPick={focus} />
        </Card>
        <Plot kind="marker" index={marker} height={360} />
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

function MarkerTable({ view, fingerprint: { markers, count }, current, onPick }: TableProps): VNode {
  const isTrue = (mz: number | null) =>
    view.planted_markers?.some((planted) => mz !== null && Math.abs(mz - planted) < 0.003 * planted);
  const headings = [
    markers[0]?.mz === null ? "Column" : "m/z",
    "Class",
    "Weight",
    "Fold change",
    "AUC",
    "Chosen",
    "Remarks",
  ];
  return (
    <>
      <Table title="Markers" headings={headings}>
        {markers.map((marker, index) => (
          <Row
            isCurrent={index === current}
            cells={[
              <button class="link" data-mz={marker.mz} onClick={() => onPick(index)}>
                {marker.name}
              </button>,
              marker.class,
              marker.weight === null ? "–" : rounded(marker.weight, 2),
              marker.fold_change === null ? "–" : rounded(marker.fold_change),
              twoPlaces(marker.auc),
              marker.selected === null ? "–" : percent(marker.selected),
              <small>
                {[isTrue(marker.mz) && "planted in the simulation", marker.related].filter(Boolean).join("; ")}
              </small>,
            ]}
          />
        ))}
      </Table>
      <p class="muted">
        {count > markers.length && `These are the ${markers.length} strongest; the saved table holds all. `}
        Fold change and AUC compare the class with the rest, on the subjects that the markers were picked from, so they
        flatter. “Chosen” is the share of validation folds that picked the peak: trust those picked most often.
      </p>
    </>
  );
}

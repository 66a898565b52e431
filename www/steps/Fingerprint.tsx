import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { counted, methodTitle } from "../format";
import { Card } from "../parts/blocks";
import { Identification } from "../parts/Identification";
import { Plot } from "../parts/Plot";
import { NoResult } from "../parts/results";
import { MethodSettings } from "../parts/settings";
import { Verdict } from "../parts/Verdict";
import type { Range } from "../parts/zoom";
import { lookAt } from "../selection";
import type { View } from "../types";
import { MarkerTable } from "./MarkerTable";
import { OwnMasses } from "./OwnMasses";

export function Fingerprint({ view }: { view: View }): VNode {
  const chosen = useSignal(0);
  const zoom = useSignal<Range>();
  const details = useRef<HTMLDivElement>(null);
  const { evaluation, fingerprint } = view;
  if (!fingerprint) return <NoResult view={view} />;
  const marker = chosen.value < fingerprint.count ? chosen.value : 0;
  const ends = fingerprint.surroundings.flat();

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
      <Plot kind="fingerprint" isMain zoom={zoom} onPick={focus}>
        {ends.length > 0 && (
          <span class="tools apart">
            <button onClick={() => (zoom.value = [Math.min(...ends), Math.max(...ends)])}>Zoom to the markers</button>
          </span>
        )}
      </Plot>
      <Plot kind="close-ups" onPick={focus} />
      {fingerprint.count > 0 && (
        <div ref={details} class="stack">
          <Card title={`${counted(fingerprint.count, "marker")} by ${methodTitle(view, fingerprint.method)}`}>
            {fingerprint.is_preview && (
              <p class="note">A preview. These markers are not validated or saved until you run the analysis.</p>
            )}
            <MarkerTable view={view} fingerprint={fingerprint} current={marker} onPick={focus} />
          </Card>
          <div class="pair">
            <Plot kind="marker-traces" index={marker} height={260} />
            <Plot kind="marker" index={marker} height={260} onPick={lookAt} />
          </div>
        </div>
      )}
      {evaluation && fingerprint.count > 0 && <OwnMasses view={view} />}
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

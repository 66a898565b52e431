// Which spectra are alike, and what peaks there are. It needs no classes.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { clustering, explore } from "../actions";
import { counted, sentence } from "../format";
import { Empty } from "../parts/blocks";
import { colourColumn } from "../parts/ColourBy";
import { Choice, TextInput } from "../parts/fields";
import { Plot } from "../parts/Plot";
import { SpectrumLink } from "../parts/SpectrumLink";
import type { Range } from "../parts/zoom";
import { lookAt, selection } from "../selection";
import { ask, pending, unasked } from "../state";
import type { Colouring, Findings, Linkage, View } from "../types";
import { Clusters } from "./Clusters";
import { Peaks } from "./Peaks";
import { SelectionEditor } from "./SelectionEditor";

const MOST_NAMED = 6;

export function Explore({ view }: { view: View }): VNode {
  const findings = useSignal<Findings>();
  const hasSpectra = view.study.spectra.some((row) => row.included);

  useEffect(() => void (hasSpectra && !view.is_explored && unasked(explore)), [view.is_explored]);
  useEffect(() => {
    let isWanted = view.is_explored;
    if (isWanted) void ask({ findings: true }).then((answer) => isWanted && (findings.value = answer.findings));
    return () => (isWanted = false);
  }, [view]);

  if (!hasSpectra) return <Empty>There are no spectra in use. Add some in the Data step.</Empty>;
  if (findings.value && (view.is_explored || pending.value > 0)) return <Found view={view} findings={findings.value} />;
  const isWaiting = pending.value > 0 || view.is_explored;
  return (
    <Empty>{isWaiting ? "Comparing the spectra…" : <button onClick={() => void explore()}>Explore now</button>}</Empty>
  );
}

function Found({ view, findings }: { view: View; findings: Findings }): VNode {
  const colouring = useSignal<Colouring>(findings.classes.length > 0 ? "class" : "cluster");
  const treeZoom = useSignal<Range>();
  const gelZoom = useSignal<Range>();
  // The later of two choices of colour is the one that holds.
  const lastColouring = useRef(colouring.value);
  useEffect(() => {
    if (colouring.value !== lastColouring.current) colourColumn.value = "";
    lastColouring.current = colouring.value;
  }, [colouring.value]);
  const options = { colouring: colouring.value };
  return (
    <>
      <section class="card">
        <div class="row controls">
          <h2>
            {counted(findings.subjects.length, view.study.spectra.some((row) => row.subject) ? "subject" : "sample")} in{" "}
            {counted(findings.clusters.length, "cluster")}
          </h2>
          <Cut count={findings.clusters.length} />
          <Choice
            label="Colour by"
            isLabelled
            value={colouring}
            options={[
              ["class", "Class"],
              ["batch", "Batch"],
              ["run", "Run"],
              ["cluster", "Cluster"],
            ]}
          />
        </div>
        <LeftOut findings={findings} />
      </section>
      <Plot kind="dendrogram" options={options} zoom={treeZoom} height={540} onPick={lookAt} />
      <div class="pair">
        <Plot kind="gel" options={options} zoom={gelZoom} height={380} onPick={lookAt} />
        <Plot
          kind="pca"
          options={{ ...options, spectra: selection.value }}
          height={380}
          onPick={lookAt}
          onSelect={(ids) => (selection.value = ids)}
        >
          <small>Drag a box to select.</small>
        </Plot>
      </div>
      <SelectionEditor view={view} />
      <Clusters findings={findings} />
      <Peaks findings={findings} />
    </>
  );
}

function Cut({ count }: { count: number }): VNode {
  const { clusters, similarity, linkage } = clustering.value;
  return (
    <>
      <label class="check apart">
        Clusters
        <TextInput
          type="number"
          min={1}
          placeholder={String(count)}
          value={String(clusters ?? "")}
          onChange={(text) => explore({ clusters: text ? Math.max(1, Math.round(+text)) : null, similarity: null })}
        />
      </label>
      <label class="check">
        or least correlation
        <TextInput
          type="number"
          step={0.05}
          placeholder="0 to 1"
          value={String(similarity ?? "")}
          onChange={(text) => explore({ similarity: text ? Number(text) : null, clusters: null })}
        />
      </label>
      <select
        aria-label="Linkage"
        value={linkage}
        onChange={(event) => void explore({ linkage: event.currentTarget.value as Linkage })}
      >
        <option value="ward">Ward’s linkage</option>
        <option value="average">Average (UPGMA)</option>
      </select>
    </>
  );
}

function LeftOut({ findings: { left_out: leftOut } }: { findings: Findings }): VNode | null {
  if (leftOut.length === 0) return null;
  const reasons = new Set(leftOut.map(({ reason }) => sentence(reason)));
  return (
    <p class="warning" data-testid="not-explored">
      {counted(leftOut.length, "spectrum is", "spectra are")} left out:{" "}
      {leftOut.slice(0, MOST_NAMED).map(({ name, index }, place) => (
        <>
          {place > 0 && ", "}
          <SpectrumLink name={name} spectra={[index]} />
        </>
      ))}
      {leftOut.length > MOST_NAMED && ` and ${leftOut.length - MOST_NAMED} more`}.{" "}
      {reasons.size === 1 ? [...reasons][0] : "The Data step says why."}
    </p>
  );
}

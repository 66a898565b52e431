// The selected spectra, in a panel at the foot of whatever step is open.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { explore, includeSpectra } from "../actions";
import { sentence } from "../format";
import { isViewerOpen, selection, wantedMz } from "../selection";
import { unasked } from "../state";
import type { Arrangement, SpectrumRow, View } from "../types";
import { Check, Choice, TextInput } from "./fields";
import { Plot } from "./Plot";
import type { Range } from "./zoom";

/** Going to an m/z shows this share of it to each side. */
const SURROUNDINGS = 0.015;
const KEYS = "Up and down step through the spectra, and X leaves one out or uses it again.";

export function Viewer({ view }: { view: View }): VNode {
  const arrangement = useSignal<Arrangement>("overlay");
  const prepared = useSignal(false);
  const classMeans = useSignal(false);
  const peakLabels = useSignal(true);
  const onlyFlagged = useSignal(false);
  const zoom = useSignal<Range>();
  const panel = useRef<HTMLElement>(null);
  const { spectra } = view.study;
  const rows = selection.value.flatMap((index) => spectra[index] ?? []);
  const showsMeans = classMeans.value || (rows.length === 0 && view.classes.length > 0);
  const needsPreparing = (prepared.value || showsMeans) && !view.has_prepared_subjects;

  useEffect(() => {
    const opener = document.activeElement;
    panel.current?.focus({ preventScroll: true });
    return () => void (opener instanceof HTMLElement && opener.focus({ preventScroll: true }));
  }, []);
  useEffect(() => void (needsPreparing && unasked(explore)), [needsPreparing]);
  useEffect(() => void (wantedMz.value !== undefined && goToMz(wantedMz.value)), [wantedMz.value]);

  function goToMz(mz: number): void {
    zoom.value = mz > 0 ? [mz * (1 - SURROUNDINGS), mz * (1 + SURROUNDINGS)] : undefined;
  }

  function step(by: 1 | -1): void {
    const stops = [...spectra.keys()].filter((index) => !onlyFlagged.value || spectra[index]?.flags.length);
    const from = selection.value[0] ?? -1;
    const ahead = by > 0 ? stops.find((index) => index > from) : stops.findLast((index) => index < from);
    const next = ahead ?? stops.at(by > 0 ? 0 : -1);
    if (next !== undefined) selection.value = [next];
  }

  function toggleUse(): void {
    includeSpectra(selection.value, !rows.some((row) => row.included));
  }

  function key(event: KeyboardEvent): void {
    const isTyping = event.target instanceof Element && event.target.matches("select, input:not([type=checkbox])");
    if (event.key === "Escape") isViewerOpen.value = false;
    else if (isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
    else if (event.key === "ArrowDown" || event.key === "ArrowUp") step(event.key === "ArrowDown" ? 1 : -1);
    else if (event.key.toLowerCase() === "x") toggleUse();
    else return;
    event.preventDefault();
  }

  const options = {
    spectra: selection.value,
    arrangement: arrangement.value,
    prepared: prepared.value,
    class_means: showsMeans,
    peak_labels: peakLabels.value,
  };
  return (
    <section ref={panel} class="viewer" aria-label="Spectrum viewer" tabIndex={-1} onKeyDown={key}>
      <div class="row controls">
        <Choice
          label="Arrangement"
          value={arrangement}
          options={[
            ["overlay", "Overlay"],
            ["stack", "Stack"],
            ["mirror", "Mirror"],
          ]}
        />
        <Check label="Prepared" value={prepared} />
        {view.classes.length > 0 && <Check label="Class means" value={classMeans} />}
        <Check label="Peak labels" value={peakLabels} />
        <TextInput
          type="number"
          aria-label="Go to m/z"
          placeholder="Go to m/z"
          value=""
          onChange={(text) => goToMz(Number(text))}
        />
        <span class="row apart" title={KEYS}>
          <Check label="Flagged only" value={onlyFlagged} />
          <button onClick={() => step(-1)}>↑ Previous</button>
          <button onClick={() => step(1)}>↓ Next</button>
          <button disabled={!rows.some((row) => row.can_include)} onClick={toggleUse}>
            {rows.some((row) => row.included) ? "Leave out (X)" : "Use again (X)"}
          </button>
          <button onClick={() => (isViewerOpen.value = false)}>Close viewer</button>
        </span>
      </div>
      {rows.length === 1 && rows[0] && <Facts row={rows[0]} />}
      <Plot
        kind="spectra"
        options={options}
        zoom={zoom}
        height={Math.max(200, Math.round(0.32 * innerHeight))}
        otherwise={
          <p class="card empty">There is nothing to draw: no points, or a spectrum that cannot be prepared.</p>
        }
      />
    </section>
  );
}

function Facts({ row }: { row: SpectrumRow }): VNode {
  const facts = [row.class ?? "no class", row.subject && `subject ${row.subject}`, row.batch, row.date, row.source];
  return (
    <p class="muted path" role="status">
      {!row.included && <span class="badge unreadable">Left out</span>} {facts.filter(Boolean).join(" · ")}
      {row.flags.map((flag) => (
        <small class={flag.excludes ? "flag excludes" : "flag"}>{sentence(flag.message)}</small>
      ))}
    </p>
  );
}

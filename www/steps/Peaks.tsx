// All peaks, and how the classes differ at them.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { save } from "../actions";
import { counted, percent, shortName, small } from "../format";
import { Card } from "../parts/blocks";
import { contrastColumns } from "../parts/contrast";
import { Plot } from "../parts/Plot";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { look } from "../selection";
import type { ExploredSubject, Findings, PeakRow } from "../types";

/** With more classes, their means are only in the saved table. */
const MOST_MEANS = 4;
const MOST_OVERLAID = 60;

/** A spectrum each of subjects from all over every class. */
function sampleOf(subjects: ExploredSubject[]): number[] {
  const classes = [...new Set(subjects.map((subject) => subject.class))];
  const each = Math.max(1, Math.floor(MOST_OVERLAID / classes.length));
  return classes.flatMap((name) => {
    const members = subjects.filter((subject) => subject.class === name);
    const stride = Math.ceil(members.length / each);
    return members.filter((_, place) => place % stride === 0).flatMap((one) => one.spectra.slice(0, 1));
  });
}

export function Peaks({ findings }: { findings: Findings }): VNode {
  const chosen = useSignal<number>();
  const { peaks, classes, subjects, notes } = findings;
  const hasTests = classes.length > 1;
  const significant = peaks.filter(({ q }) => q !== null && q < 0.05).length;

  function show(index: number): void {
    const isAlongMz = peaks.every(({ mz }) => mz !== null);
    chosen.value = index;
    look(sampleOf(subjects), (isAlongMz ? peaks[index]?.mz : null) ?? findings.places[index]);
  }

  const columns: (Column<PeakRow> | false)[] = [
    {
      title: peaks[0]?.mz === null ? "Column" : "m/z",
      value: ({ mz, name }) => mz ?? name,
      cell: (peak) => (
        <button class="link" onClick={() => show(peaks.indexOf(peak))}>
          {shortName(peak.name)}
        </button>
      ),
    },
    figures("Occurs in", (peak) => peak.frequency, percent),
    ...(hasTests && classes.length <= MOST_MEANS
      ? classes.map((name, place) => figures<PeakRow>(`Mean of ${name}`, (peak) => peak.class_means[place], small))
      : [figures<PeakRow>("Mean", (peak) => peak.mean, small)]),
    ...contrastColumns<PeakRow>(classes.length, peaks[0]?.contrast, (peak) => peak.contrast),
    hasTests && figures("p", (peak) => peak.p, small),
    hasTests && figures("q", (peak) => peak.q, small),
  ];
  return (
    <>
      <div class="pair">
        <Plot kind="volcano" height={525} onPick={show} />
        <Plot kind="leading-peaks" onPick={show} />
      </div>
      <Card title={`${counted(peaks.length, "peak")}${hasTests ? `, ${significant} with q under 0.05` : ""}`}>
        <SortedTable
          title="Peaks"
          columns={columns}
          items={peaks}
          sortedBy="p"
          isCurrent={(peak) => peak === peaks[chosen.value ?? -1]}
          followed={chosen.value}
        />
        <p class="muted">
          {hasTests
            ? `p is from a ${classes.length > 2 ? "Kruskal–Wallis" : "Mann–Whitney"} test on subjects, and q is the ` +
              `Benjamini–Hochberg false discovery rate. Means are of prepared values, and fold changes of intensities. ${notes.join(" ")}`
            : "With two classes or more, each peak also gets a fold change and a test."}
        </p>
        <div class="row">
          <button onClick={() => void save("peaks")}>Save this table</button>
          <button onClick={() => void save("peak-heights")}>Save subjects by all peaks</button>
        </div>
      </Card>
    </>
  );
}

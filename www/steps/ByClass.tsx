// Which classes and which subjects went wrong.
import type { VNode } from "preact";
import { counted, interval, percent, twoPlaces } from "../format";
import { Card } from "../parts/blocks";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { SubjectLink } from "../parts/SpectrumLink";
import type { ClassMetrics, Evaluation, HeldOutSubject } from "../types";

type ClassRow = ClassMetrics & { name?: string; size?: number };

export function ByClass({ evaluation }: { evaluation: Evaluation }): VNode | null {
  const { classes, class_sizes, metrics } = evaluation;
  if (metrics.by_class.length === 0) return null;
  const rows: ClassRow[] = metrics.by_class.map((own, at) => ({ ...own, name: classes[at], size: class_sizes[at] }));
  return (
    <Card title="Each class against the rest">
      <SortedTable title="Classes" columns={CLASS_COLUMNS} items={rows} pageSize={10} />
    </Card>
  );
}

function shares(title: string, key: "sensitivity" | "specificity"): Column<ClassRow> {
  return {
    title,
    isNumber: true,
    value: (row) => row[key]?.value,
    cell: ({ [key]: estimate }) =>
      estimate && (
        <>
          {percent(estimate.value)}
          <small class="one-line">{interval(estimate)}</small>
        </>
      ),
  };
}

const CLASS_COLUMNS: Column<ClassRow>[] = [
  { title: "Class", value: (row) => row.name },
  figures("Subjects", (row) => row.size),
  shares("Sensitivity", "sensitivity"),
  shares("Specificity", "specificity"),
  figures("AUC", (row) => row.auc?.value, twoPlaces),
];

const MISTAKE_COLUMNS: Column<HeldOutSubject>[] = [
  { title: "Subject", value: (one) => one.subject, cell: (one) => <SubjectLink subject={one.subject} /> },
  { title: "Class", value: (one) => one.class },
  { title: "Mostly called", value: (one) => one.mistaken_for },
  figures("Repeats right", (one) => one.share_right, percent),
];

export function Misclassified({ evaluation }: { evaluation: Evaluation }): VNode | null {
  if (evaluation.held_out.length === 0) return null;
  const wrong = evaluation.held_out.filter((one) => one.mistaken_for !== null);
  return (
    <Card title={`${counted(wrong.length, "subject")} misclassified in half of the repeats or more`}>
      {wrong.length > 0 && (
        <SortedTable
          title="Misclassified subjects"
          columns={MISTAKE_COLUMNS}
          items={wrong}
          pageSize={10}
          sortedBy="Repeats right"
        />
      )}
      <p class="muted">Check their labels and spectra. Leaving them out for being wrong would flatter the figure.</p>
    </Card>
  );
}

import type { VNode } from "preact";
import { counted, sentence } from "../format";
import type { Problem, Severity } from "../types";
import { Fold } from "./blocks";
import { SortedTable, type Column } from "./SortedTable";

const OUTCOMES: Record<Severity, string> = { unreadable: "Not read", note: "Note", skipped: "Skipped" };

const COLUMNS: Column<Problem>[] = [
  {
    title: "Outcome",
    value: ({ severity }) => OUTCOMES[severity],
    cell: ({ severity }) => <span class={`badge ${severity}`}>{OUTCOMES[severity]}</span>,
  },
  { title: "File", value: ({ source }) => source, cell: ({ source }) => <span class="path">{source}</span> },
  { title: "Reason", value: ({ message }) => sentence(message) },
];

/** Open from the start unless files were only skipped. */
export function Problems({ problems }: { problems: Problem[] }): VNode | null {
  if (problems.length === 0) return null;
  const unread = problems.filter(({ severity }) => severity === "unreadable");
  const notes = problems.filter(({ severity }) => severity === "note");
  const skipped = problems.filter(({ severity }) => severity === "skipped");
  const title = [
    unread.length && `${counted(unread.length, "item")} not read`,
    notes.length && counted(notes.length, "note"),
    skipped.length && `${counted(skipped.length, "file")} skipped`,
  ];
  return (
    <Fold
      key={unread.length + notes.length}
      title={title.filter(Boolean).join(", ")}
      startsOpen={skipped.length < problems.length}
    >
      <SortedTable
        title="Problems with files"
        columns={COLUMNS}
        items={[...unread, ...notes, ...skipped]}
        pageSize={8}
      />
    </Fold>
  );
}

import type { VNode } from "preact";
import { counted, sentence } from "../format";
import type { Problem, Severity } from "../types";
import { Fold } from "./blocks";
import { SortedTable, type Column } from "./SortedTable";

interface Props {
  problems: Problem[];
  /** What became of those that are of no use. */
  unread?: string;
}

function columns(unread: string): Column<Problem>[] {
  const outcomes: Record<Severity, string> = { unreadable: sentence(unread), note: "Note", skipped: "Skipped" };
  return [
    {
      title: "Outcome",
      value: ({ severity }) => outcomes[severity],
      cell: ({ severity }) => <span class={`badge ${severity}`}>{outcomes[severity]}</span>,
    },
    { title: "File", value: ({ source }) => source, cell: ({ source }) => <span class="path">{source}</span> },
    { title: "Reason", value: ({ message }) => sentence(message) },
  ];
}

/** One row for all files of which the same is said. */
function together(problems: Problem[]): Problem[] {
  const byMessage = new Map<string, { first: Problem; others: number }>();
  for (const first of problems) {
    const known = byMessage.get(first.message);
    if (known) known.others++;
    else byMessage.set(first.message, { first, others: 0 });
  }
  return [...byMessage.values()].map(({ first, others }) =>
    others > 0 ? { ...first, source: `${first.source}, and ${others} more` } : first,
  );
}

/** Open from the start unless files were only skipped. */
export function Problems({ problems, unread: fate = "not read" }: Props): VNode | null {
  if (problems.length === 0) return null;
  const unread = problems.filter(({ severity }) => severity === "unreadable");
  const notes = problems.filter(({ severity }) => severity === "note");
  const skipped = problems.filter(({ severity }) => severity === "skipped");
  const title = [
    unread.length && `${counted(unread.length, "item")} ${fate}`,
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
        columns={columns(fate)}
        items={[...unread, ...together(notes), ...together(skipped)]}
        pageSize={8}
      />
    </Fold>
  );
}

import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { counted, sentence } from "../format";
import type { Problem, Severity } from "../types";
import { Fold, PAGE, Pager, Row, Table } from "./blocks";

const OUTCOMES: Record<Severity, string> = { unreadable: "Not read", note: "Note", skipped: "Skipped" };

/** Open from the start unless files were only skipped. */
export function Problems({ problems }: { problems: Problem[] }): VNode | null {
  const turned = useSignal(0);
  if (problems.length === 0) return null;
  const of = (severity: Severity) => problems.filter((problem) => problem.severity === severity);
  const [unread, notes, skipped] = [of("unreadable"), of("note"), of("skipped")];
  const title = [
    unread.length && `${counted(unread.length, "item")} not read`,
    notes.length && counted(notes.length, "note"),
    skipped.length && `${counted(skipped.length, "file")} skipped`,
  ];
  const page = turned.value * PAGE < problems.length ? turned.value : 0;
  return (
    <Fold
      key={unread.length + notes.length}
      title={title.filter(Boolean).join(", ")}
      startsOpen={skipped.length < problems.length}
    >
      <Table title="Problems with files" headings={["Outcome", "File", "Reason"]}>
        {[...unread, ...notes, ...skipped]
          .slice(page * PAGE, (page + 1) * PAGE)
          .map(({ severity, source, message }) => (
            <Row
              cells={[
                <span class={`badge ${severity}`}>{OUTCOMES[severity]}</span>,
                <span class="path">{source}</span>,
                sentence(message),
              ]}
            />
          ))}
      </Table>
      <Pager page={page} count={problems.length} onTurn={(next) => (turned.value = next)} />
    </Fold>
  );
}

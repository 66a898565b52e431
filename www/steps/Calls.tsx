// The list of a run's calls, one for each subject.
import { useSignal, type Signal } from "@preact/signals";
import type { VNode } from "preact";
import { chance, sentence, twoPlaces } from "../format";
import { Card } from "../parts/blocks";
import { Check } from "../parts/fields";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import type { Classification, Prediction, SubjectCall } from "../types";

const MOST_COUNTS = 30;

interface Props {
  calls: Classification;
  /** A position among the predictions. */
  chosen: Signal<number>;
}

interface TableProps extends Pick<Props, "chosen"> {
  calls: SubjectCall[];
  predictions: Prediction[];
}

function plainCall(call: SubjectCall): string {
  return call.undecided ? "undecided" : (call.class ?? "no call");
}

export function spotsOf(call: SubjectCall, predictions: Prediction[]): string {
  return [...new Set(call.predictions.flatMap((index) => predictions[index]?.spot ?? []))].join(" ");
}

/** A click on a name chooses its first spectrum. */
export function subjectColumn(title: string, chosen: Signal<number>): Column<SubjectCall> {
  return {
    title,
    value: (call) => call.subject,
    cell: (call) => (
      <button class="link path" onClick={() => (chosen.value = call.predictions[0] ?? 0)}>
        {call.subject}
      </button>
    ),
  };
}

export function Calls({ calls: { subjects, predictions }, chosen }: Props): VNode {
  const shownCall = useSignal<string>();
  const filter = useSignal("");
  const onlyDoubtful = useSignal(false);
  const counts = new Map<string, number>();
  for (const called of subjects.map(plainCall)) counts.set(called, (counts.get(called) ?? 0) + 1);
  const refused = subjects.filter((one) => one.class === undefined).length;
  const undecided = subjects.filter((one) => one.undecided).length;
  const tally = [
    `${subjects.length - refused - undecided} classified`,
    undecided > 0 && `${undecided} undecided`,
    `${refused} refused`,
  ];
  const doubtful = subjects.filter((one) => one.doubts.length > 0).length;
  const listed = subjects.filter(
    (one) =>
      (shownCall.value === undefined || shownCall.value === plainCall(one)) &&
      (!onlyDoubtful.value || one.doubts.length > 0) &&
      `${one.subject}\n${one.class}`.toLowerCase().includes(filter.value.toLowerCase()),
  );

  return (
    <Card title={tally.filter(Boolean).join(", ")}>
      <div class="row choice" role="group" aria-label="Counts by class">
        {[...counts].slice(0, MOST_COUNTS).map(([called, count]) => (
          <button
            aria-pressed={shownCall.value === called}
            onClick={() => (shownCall.value = shownCall.value === called ? undefined : called)}
          >
            {called} <b>{count}</b>
          </button>
        ))}
      </div>
      <div class="row">
        <input
          type="search"
          aria-label="Filter the calls"
          placeholder="Filter by name or class"
          value={filter.value}
          onInput={(event) => (filter.value = event.currentTarget.value)}
        />
        <Check label={`Doubtful only (${doubtful})`} value={onlyDoubtful} />
      </div>
      <CallTable calls={listed} predictions={predictions} chosen={chosen} />
      <p class="muted">
        Each call is for the mean of a subject’s spectra. Probabilities assume equally common classes.
      </p>
    </Card>
  );
}

function CallTable({ calls, predictions, chosen }: TableProps): VNode {
  const columns: (Column<SubjectCall> | false)[] = [
    subjectColumn("Subject", chosen),
    { title: "Call", value: plainCall, cell: (call) => <Call call={call} /> },
    calls.some((call) => call.matches.length > 0)
      ? figures("Score", (call) => call.matches[0]?.score, twoPlaces)
      : figures("Probability", (call) => call.probability, chance),
    predictions.some((one) => one.spot) && { title: "Spots", value: (call) => spotsOf(call, predictions) },
    calls.some((call) => call.known_class) && { title: "Labelled as", value: (call) => call.known_class },
  ];
  return (
    <SortedTable
      title="Calls"
      columns={columns}
      items={calls}
      pageSize={12}
      isCurrent={(call) => call.predictions.includes(chosen.value)}
      followed={chosen.value}
    />
  );
}

function Call({ call }: { call: SubjectCall }): VNode {
  if (call.refused !== undefined) return <small class="flag excludes">Refused. {sentence(call.refused)}</small>;
  const agreement = call.spectra > 1 ? [`${call.agreeing} of ${call.spectra} spectra agree`] : [];
  const remarks = [...agreement, ...call.doubts, ...call.notes];
  if (call.undecided) {
    return (
      <>
        <span class="badge doubtful">? Undecided</span>
        <small>{[`The likeliest is ${call.class}`, ...remarks].join("; ")}</small>
      </>
    );
  }
  return (
    <>
      <b>{call.class}</b> {call.doubts.length > 0 && <span class="badge doubtful">? Doubtful</span>}
      {remarks.length > 0 && <small>{sentence(remarks.join("; "))}</small>}
    </>
  );
}

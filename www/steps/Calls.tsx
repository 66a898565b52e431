// The list of a run's calls, one for each subject.
import type { Signal } from "@preact/signals";
import type { VNode } from "preact";
import { chance, sentence, twoPlaces } from "../format";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import type { Prediction, SubjectCall } from "../types";

interface Props {
  calls: SubjectCall[];
  predictions: Prediction[];
  /** A position among the predictions. */
  chosen: Signal<number>;
}

export function plainCall(call: SubjectCall): string {
  return call.undecided ? "undecided" : (call.class ?? "no call");
}

export function Calls({ calls, predictions, chosen }: Props): VNode {
  function spots(call: SubjectCall): string {
    return [...new Set(call.predictions.flatMap((index) => predictions[index]?.spot ?? []))].join(" ");
  }
  const columns: (Column<SubjectCall> | false)[] = [
    {
      title: "Subject",
      value: (call) => call.subject,
      cell: (call) => (
        <button class="link path" onClick={() => (chosen.value = call.predictions[0] ?? 0)}>
          {call.subject}
        </button>
      ),
    },
    { title: "Call", value: plainCall, cell: (call) => <Call call={call} /> },
    calls.some((call) => call.matches.length > 0)
      ? figures("Score", (call) => call.matches[0]?.score, twoPlaces)
      : figures("Probability", (call) => call.probability, chance),
    predictions.some((one) => one.spot) && { title: "Spots", value: spots },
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

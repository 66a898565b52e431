// A library's answers for one run.
import { useSignal, type Signal } from "@preact/signals";
import type { VNode } from "preact";
import { counted, sentence, twoPlaces } from "../format";
import { Card } from "../parts/blocks";
import { figures, SortedTable, type Column } from "../parts/SortedTable";
import { spotsOf, subjectColumn } from "../steps/Calls";
import type { Classification, MatchOutcome, Prediction, SubjectCall } from "../types";

/** Each has a sign, so that colour is not all that tells them apart. */
const OUTCOMES: Record<MatchOutcome, { title: string; sign: string }> = {
  identified: { title: "Identified", sign: "✓" },
  "close-relatives": { title: "One of close relatives", sign: "≈" },
  "no-match": { title: "No match", sign: "✕" },
  "no-usable-spectrum": { title: "No usable spectrum", sign: "–" },
};
const MOST_RELATIVES = 6;

interface Props {
  calls: Classification;
  /** A position among the predictions. */
  chosen: Signal<number>;
}

export function Answers({ calls: { subjects, predictions }, chosen }: Props): VNode {
  const shown = useSignal<MatchOutcome>();
  const filter = useSignal("");
  const listed = subjects.filter(
    (one) =>
      (shown.value === undefined || shown.value === one.outcome) &&
      [one.subject, one.class, one.relatives].join("\n").toLowerCase().includes(filter.value.toLowerCase()),
  );
  const columns: (Column<SubjectCall> | false)[] = [
    subjectColumn("Sample", chosen),
    { title: "Answer", value: (call) => `${call.outcome} ${call.class}`, cell: (call) => <Answer call={call} /> },
    figures("Score", (call) => call.matches[0]?.score, twoPlaces),
    { title: "Runner-up", value: (call) => call.matches[1]?.score, cell: runnerUp },
    predictions.some((one) => one.spot) && { title: "Spots", value: (call) => spotsOf(call, predictions) },
    subjects.some((call) => call.known_class) && { title: "Labelled as", value: (call) => call.known_class },
  ];
  return (
    <Card title={counted(subjects.length, "sample")}>
      <div class="row choice" role="group" aria-label="Counts by outcome">
        {(Object.keys(OUTCOMES) as MatchOutcome[]).map((outcome) => (
          <button
            aria-pressed={shown.value === outcome}
            onClick={() => (shown.value = shown.value === outcome ? undefined : outcome)}
          >
            <Outcome outcome={outcome} /> <b>{subjects.filter((one) => one.outcome === outcome).length}</b>
          </button>
        ))}
      </div>
      <input
        type="search"
        aria-label="Filter the calls"
        placeholder="Filter by name or class"
        value={filter.value}
        onInput={(event) => (filter.value = event.currentTarget.value)}
      />
      <SortedTable
        title="Calls"
        columns={columns}
        items={listed}
        pageSize={12}
        isCurrent={(call) => call.predictions.includes(chosen.value)}
        followed={chosen.value}
      />
    </Card>
  );
}

function runnerUp({ matches: [, second] }: SubjectCall): string | null {
  return second ? `${twoPlaces(second.score)} ${second.class}` : null;
}

function Outcome({ outcome }: { outcome: MatchOutcome }): VNode {
  const { sign, title } = OUTCOMES[outcome];
  return (
    <span class={`badge outcome ${outcome}`}>
      <span aria-hidden="true">{sign}</span> {title}
    </span>
  );
}

function relativesInWords(relatives: string[]): string {
  const more = relatives.length > MOST_RELATIVES ? ` and ${relatives.length - MOST_RELATIVES} more` : "";
  return relatives.slice(0, MOST_RELATIVES).join(", ") + more;
}

function Answer({ call }: { call: SubjectCall }): VNode {
  const { outcome = "no-usable-spectrum", relatives, matches } = call;
  const remarks = [
    outcome === "no-match" && `the nearest is ${matches[0]?.class}`,
    outcome === "no-usable-spectrum" && call.refused,
    // The first doubt names the relatives again.
    ...call.doubts.slice(relatives ? 1 : 0),
    ...call.notes,
  ].filter(Boolean);
  return (
    <>
      <Outcome outcome={outcome} /> {relatives ? relativesInWords(relatives) : call.class && <b>{call.class}</b>}
      {remarks.length > 0 && <small>{sentence(remarks.join("; "))}</small>}
    </>
  );
}

/** Of one spectrum. */
export function answerInWords({ outcome = "no-usable-spectrum", relatives, matches, ...one }: Prediction): string {
  const answer = relatives ? `One of ${relativesInWords(relatives)}` : (one.class ?? OUTCOMES[outcome].title);
  return matches[0] ? `${answer}, ${twoPlaces(matches[0].score)}` : answer;
}

// One subject's call: its spectra against their class, and what spoke for it.
import { useSignal, type Signal } from "@preact/signals";
import type { VNode } from "preact";
import { changeRun } from "../actions";
import { chance, sentence, twoPlaces } from "../format";
import { answerInWords } from "../identify/Answers";
import { Card, Row, Table } from "../parts/blocks";
import { Plot } from "../parts/Plot";
import type { Range } from "../parts/zoom";
import type { PlateView, Prediction, SubjectCall } from "../types";

interface Props {
  plate: PlateView;
  run: number;
  subject: number;
  /** A position among the predictions. */
  chosen: Signal<number>;
  takesReferences: boolean;
}

export function CallDetails({ plate, run, subject, chosen, takesReferences }: Props): VNode | null {
  const zoom = useSignal<Range>();
  const against = useSignal<string | null>(null);
  const { subjects, predictions } = plate.classification;
  const call = subjects[subject];
  if (!call) return null;
  return (
    <>
      <Plot
        kind="mirror"
        index={run}
        entry={chosen.value}
        options={{ against: against.value }}
        zoom={zoom}
        height={260}
      />
      {call.spectra > 1 && <Replicates call={call} predictions={predictions} chosen={chosen} />}
      {call.matches.length > 0 && (
        <Card title={`The best matches of ${call.subject}`}>
          <Table title="Matches" headings={["Class", "Score"]} numbersFrom={1}>
            {call.matches.map(({ class: name, score }, rank) => (
              <Row
                isCurrent={against.value === null ? rank === 0 : name === against.value}
                cells={[
                  <button class="link" onClick={() => (against.value = name)}>
                    {name}
                  </button>,
                  twoPlaces(score),
                ]}
              />
            ))}
          </Table>
          {takesReferences && <AddReference run={run} subject={subject} />}
        </Card>
      )}
      <Plot kind="contributions" index={run} entry={subject} height={230} />
    </>
  );
}

interface ReplicatesProps {
  call: SubjectCall;
  predictions: Prediction[];
  chosen: Signal<number>;
}

function Replicates({ call, predictions, chosen }: ReplicatesProps): VNode {
  return (
    <Card title={`The spectra of ${call.subject}, each alone`}>
      <Table title="Replicates" headings={["Spectrum", "Call"]}>
        {call.predictions.map((index) => {
          const one = predictions[index];
          const link = (
            <button class="link path" title={one?.source} onClick={() => (chosen.value = index)}>
              {[one?.name, one?.spot].filter(Boolean).join(" at ")}
            </button>
          );
          return (
            one && (
              <Row isCurrent={index === chosen.value} cells={[link, one.outcome ? answerInWords(one) : inWords(one)]} />
            )
          );
        })}
      </Table>
    </Card>
  );
}

function inWords({ refused, class: called, probability = 0, is_left_out: isLeftOut }: Prediction): string {
  if (refused !== undefined) return `Refused. ${sentence(refused)}`;
  return `${called}, ${chance(probability)}${isLeftOut ? " (not in the mean)" : ""}`;
}

function AddReference({ run, subject }: { run: number; subject: number }): VNode {
  const name = useSignal("");
  return (
    <div class="row">
      <input
        aria-label="Class of the new reference"
        placeholder="Its true class, if known"
        value={name.value}
        onInput={(event) => (name.value = event.currentTarget.value)}
      />
      <button
        disabled={!name.value.trim()}
        onClick={() => void changeRun(run, { "add-to-library": { subject, class: name.value } })}
      >
        Add as a reference
      </button>
    </div>
  );
}

// The spectra of one drop, and what the model made of them.
import { useSignal } from "@preact/signals";
import type { VNode } from "preact";
import { changeRun, save } from "../actions";
import { counted, sentence } from "../format";
import { Answers } from "../identify/Answers";
import { TextInput } from "../parts/fields";
import { Plot } from "../parts/Plot";
import { Problems } from "../parts/Problems";
import { act } from "../state";
import type { PlateView } from "../types";
import { CallDetails } from "./CallDetails";
import { Calls } from "./Calls";
import { CallsByModel } from "./CallsByModel";
import { NoScore, RunScore } from "./RunScore";

interface Props {
  plate: PlateView;
  run: number;
  /** A library is open. */
  takesReferences: boolean;
}

const MOST_NAMES = 4;

/** The latest first. */
export function Runs({ plates, takesReferences }: { plates: PlateView[]; takesReferences: boolean }): VNode {
  const runs = plates.map((plate, run) => (
    <Run key={`${run} ${plates.length}`} plate={plate} run={run} takesReferences={takesReferences} />
  ));
  return <>{runs.reverse()}</>;
}

function Run({ plate, run, takesReferences }: Props): VNode {
  const { subjects, predictions, problems } = plate.classification;
  /** A position among the predictions. */
  const chosen = useSignal(0);
  const subject = subjects.findIndex((one) => one.predictions.includes(chosen.value));
  const isOfLibrary = subjects.some((one) => one.outcome);
  return (
    <section class="stack" aria-label={`Run ${run + 1}: ${plate.name}`}>
      <Head plate={plate} run={run} takesReferences={takesReferences} />
      <CallsByModel plate={plate} run={run} />
      <Remarks plate={plate} run={run} />
      <NoScore plate={plate} run={run} />
      <Problems problems={problems.filter((problem) => problem.severity !== "unreadable")} />
      {predictions.length > 0 && (
        <div class={isOfLibrary ? "pair wide-first" : "pair"}>
          {isOfLibrary ? (
            <Answers calls={plate.classification} chosen={chosen} />
          ) : (
            <Calls calls={plate.classification} chosen={chosen} />
          )}
          <div class="stack">
            <Plot kind="plate-map" index={run} height={280} onPick={(id) => (chosen.value = id)} />
            <CallDetails
              key={subject}
              plate={plate}
              run={run}
              subject={subject}
              chosen={chosen}
              takesReferences={takesReferences}
            />
          </div>
        </div>
      )}
      <RunScore plate={plate} run={run} />
    </section>
  );
}

function Head({ plate, run, takesReferences }: Props): VNode {
  return (
    <div class="row plate-head">
      <h2>Run {run + 1}</h2>
      <TextInput aria-label="Name of the run" value={plate.name} onChange={(rename) => changeRun(run, { rename })} />
      <span class="row apart">
        {takesReferences && plate.has_labels && (
          <button onClick={() => void changeRun(run, "add-labelled-to-library")}>Add these to the library</button>
        )}
        <button onClick={() => void save("run-report", run)}>Save the run’s report</button>
        <button onClick={() => void save("calls", run)}>Save the calls</button>
        <button onClick={() => void changeRun(run, "remove")}>Remove</button>
      </span>
    </div>
  );
}

function Remarks({ plate, run }: { plate: PlateView; run: number }): VNode {
  const {
    warnings,
    is_grouped_by_model: isGrouped,
    left_apart: leftApart,
    predictions,
    subjects,
  } = plate.classification;
  return (
    <>
      {plate.is_earlier && (
        <p class="note" data-testid="earlier-calls">
          <b>Earlier calls.</b> They come from another model or library than the one above.{" "}
          {plate.has_spectra ? (
            <button onClick={() => void act("classify-again")}>Classify again</button>
          ) : (
            "Drop the spectra again to call them with this one."
          )}
        </p>
      )}
      {warnings.map(({ code, message }) => (
        <p class="warning" data-code={code}>
          <b>{sentence(code.replaceAll("-", " "))}.</b> {message}
        </p>
      ))}
      {isGrouped && (
        <p class="note offer">
          <span>
            The {predictions.length} spectra are grouped into {counted(subjects.length, "subject")} by their names or
            folders, as in training.
          </span>
          <button onClick={() => void changeRun(run, "ungroup")}>They are not replicates</button>
        </p>
      )}
      {leftApart && (
        <p class="note offer" data-testid="left-apart">
          <span>
            <b>Are these replicates?</b> {leftApart.example.slice(0, MOST_NAMES).join(", ")}
            {leftApart.groups > 1 && `, and ${counted(leftApart.groups - 1, "more group")},`} are named as replicates
            were in training, but were not shown to be as alike. Each is called alone.
          </span>
          <button onClick={() => void changeRun(run, "join")}>They are replicates: join them</button>
        </p>
      )}
    </>
  );
}

// New references that wait for their classes.
import type { VNode } from "preact";
import { addFiles } from "../actions";
import { counted } from "../format";
import { Card } from "../parts/blocks";
import { DropZone } from "../parts/DropZone";
import { Problems } from "../parts/Problems";
import { ReplicateOffer } from "../parts/ReplicateOffer";
import { KeyAsk, OutcomeAsk } from "../question/Asks";
import { chooseOutcome } from "../question/changes";
import { ColumnMenu } from "../question/ColumnMenu";
import { Labelling } from "../steps/Labelling";
import { SpectraTable } from "../steps/SpectraTable";
import { Tables } from "../steps/Tables";
import type { View } from "../types";
import { actOnStudy, closeLibrary } from "./actions";

const MOST_NAMED = 6;

export function Waiting({ view }: { view: View }): VNode {
  const { spectra, problems } = view.study;
  const labelled = spectra.filter((row) => row.class !== null).length;
  const classes = [...new Set(spectra.flatMap((row) => row.class ?? []))];
  const named = classes.slice(0, MOST_NAMED).join(", ") + (classes.length > MOST_NAMED ? " and others" : "");
  return (
    <>
      <div class="pair wide-first">
        <Card title={`${counted(spectra.length, "spectrum", "spectra")} to add, ${labelled || "none"} with a class`}>
          <p>
            A reference needs a class, such as its species, and the spectra of one subject make one reference.{" "}
            {labelled > 0
              ? `Here are ${counted(classes.length, "class", "classes")}: ${named}.`
              : "Take the class from the files’ names or type it below, or drop a sample sheet."}
          </p>
          {view.samples.roles.class !== null && (
            <p>
              The classes are the values of{" "}
              <ColumnMenu
                label="Column of the classes"
                columns={view.samples.columns}
                value={view.samples.columns[view.samples.roles.class]?.name}
                onChange={chooseOutcome}
              />
            </p>
          )}
          <KeyAsk view={view} />
          <OutcomeAsk view={view} />
          <ReplicateOffer view={view} />
          <div class="row">
            <button class="primary" disabled={labelled === 0} onClick={() => void actOnStudy("add-study")}>
              Add them to the library
            </button>
            <button onClick={() => void actOnStudy("discard-study")}>Discard them</button>
            {view.analyses.length > 0 && <button onClick={() => void closeLibrary()}>Back to the study</button>}
          </div>
        </Card>
        <DropZone onFiles={(files) => addFiles(files, "add")}>Drop more spectra or a sample sheet here</DropZone>
      </div>
      <Problems problems={problems} />
      <Tables view={view} />
      {spectra.length > 0 && (
        <>
          <Card title="Labels: class and subject">
            <Labelling view={view} />
          </Card>
          <SpectraTable view={view} />
        </>
      )}
    </>
  );
}

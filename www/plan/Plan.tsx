// The job of planning a study: its layout on plates, and the size of a test set.
import type { VNode } from "preact";
import { sentence } from "../format";
import { Card } from "../parts/blocks";
import { DropZone } from "../parts/DropZone";
import { TextField } from "../parts/fields";
import type { PlanView, View } from "../types";
import { changePlan, closeSheet, openSheet } from "./actions";
import { Checks, Notes, Plates, PlanVerdict } from "./Layout";
import { ColumnFields, PlateFields } from "./PlanFields";
import { TestSize } from "./TestSize";

export function Plan({ view: { plan } }: { view: View }): VNode {
  const { review, obstacle, settings } = plan;
  return (
    <>
      <div class="pair wide-first">
        <div class="stack">
          {review && <PlanVerdict plan={plan} review={review} />}
          {review && <Plates review={review} canMask={!settings.only_checks} />}
          {review && <Notes review={review} />}
          {obstacle && (
            <p class="card warning" role="alert" data-testid="plan-obstacle">
              {sentence(obstacle)}
            </p>
          )}
          {!review && !obstacle && <Introduction />}
          {review && <Checks review={review} />}
        </div>
        <div class="stack plan-controls">
          <Samples plan={plan} />
          {!settings.only_checks && <PlateFields settings={settings} />}
        </div>
      </div>
      <TestSize plan={plan} />
    </>
  );
}

function Introduction(): VNode {
  return (
    <Card title="Plan a study">
      <p>
        If one class is measured on one plate, or on one day, the markers may show that and nothing else. No analysis
        can repair it afterwards.
      </p>
      <p>
        Give your subjects, and Peakprint deals them onto plates by lot, with the classes spread evenly. You get a bench
        sheet that hides the classes, and the layout, which is your sample sheet once the spectra are measured.
      </p>
    </Card>
  );
}

function Samples({ plan }: { plan: PlanView }): VNode {
  const { sheet, settings } = plan;
  return (
    <Card title="Samples">
      <DropZone onFiles={openSheet}>
        {sheet === null ? (
          "Drop a sheet of subjects, or a layout to check."
        ) : (
          <>
            <b>{sheet}</b>{" "}
            <button class="link" onClick={() => void closeSheet()}>
              Remove
            </button>
          </>
        )}
      </DropZone>
      {sheet === null ? (
        <TextField
          label="Or type the counts"
          help="The subjects in each class."
          placeholder="case=40, control=40"
          value={settings.counts}
          onChange={(counts) => changePlan({ counts })}
        />
      ) : (
        <ColumnFields plan={plan} />
      )}
    </Card>
  );
}

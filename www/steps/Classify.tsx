import type { VNode } from "preact";
import { classifyFiles } from "../actions";
import { Identify } from "../identify/Identify";
import { DropZone } from "../parts/DropZone";
import type { View } from "../types";
import { ModelCard } from "./ModelCard";
import { Runs } from "./Run";

export function Classify({ view }: { view: View }): VNode {
  const { model, library, plates } = view;
  if (library) return <Identify view={view} library={library} />;
  if (!model) {
    return (
      <DropZone onFiles={classifyFiles} isLarge>
        <b>Drop a saved model or library here</b>
        <p>Or run an analysis first, and its model is used.</p>
      </DropZone>
    );
  }
  return (
    <>
      <div class="pair wide-first">
        <ModelCard view={view} model={model} />
        <DropZone onFiles={classifyFiles}>
          <b>Drop new spectra here</b>
          <p>Each drop is a run. With a sample sheet, the model is also scored.</p>
        </DropZone>
      </div>
      <Runs plates={plates} takesReferences={model.training.identification !== null} />
    </>
  );
}

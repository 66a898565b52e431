// The step in which a library answers runs of new spectra.
import type { VNode } from "preact";
import { classifyFiles } from "../actions";
import { interval, percent } from "../format";
import { isClassifierPage } from "../jobs";
import { Card, Empty, Fold } from "../parts/blocks";
import { DropZone } from "../parts/DropZone";
import { Runs } from "../steps/Run";
import type { LibraryView, View } from "../types";
import { LibraryFigures, libraryTitle } from "./LibraryFigures";

export function Identify({ view, library }: { view: View; library: LibraryView }): VNode {
  const { figures, news } = library;
  if (!figures) return <Empty>The library is empty. Add references first.</Empty>;
  const heldBack = library.references.filter((one) => !one.in_use).length;
  return (
    <>
      <div class="pair wide-first">
        <Card title={libraryTitle(library)}>
          <p>
            A match needs a score of {library.limits}.
            {figures.turned_away &&
              ` It turns away ${percent(figures.turned_away.value)} of samples whose class is left out (95% interval ${interval(figures.turned_away)}).`}
            {heldBack > 0 &&
              ` Of its references, ${heldBack} ${heldBack === 1 ? "is" : "are"} held back by a question.`}
          </p>
          {news.length > 0 && <p class="note">{news.join(" ")}</p>}
          <Fold title="How far it can be trusted">
            <LibraryFigures library={library} />
          </Fold>
        </Card>
        <DropZone onFiles={classifyFiles}>
          <b>Drop new spectra here</b>
          <p>Each drop is a run. With a sample sheet, the library is also scored.</p>
        </DropZone>
      </div>
      <Runs plates={view.plates} takesReferences={!isClassifierPage.value} />
    </>
  );
}

// The step in which a library is built and kept.
import type { VNode } from "preact";
import { save, saveClassifierPage } from "../actions";
import { goTo } from "../navigation";
import { AboutFields } from "../parts/AboutFields";
import { Card, Fold } from "../parts/blocks";
import { DropZone } from "../parts/DropZone";
import { Problems } from "../parts/Problems";
import type { LibraryView, View } from "../types";
import { addReferences, closeLibrary } from "./actions";
import { LibraryFigures, libraryTitle } from "./LibraryFigures";
import { ReferenceList } from "./ReferenceList";
import { Waiting } from "./Waiting";

export function References({ view }: { view: View }): VNode | null {
  const { library, study, sheets } = view;
  if (!library) return null;
  const hasOnlyFaults = study.spectra.length === 0 && study.problems.length + sheets.length > 0;
  if (library.waiting > 0 || hasOnlyFaults) return <Waiting view={view} />;
  if (library.references.length === 0) return <Start />;
  return (
    <>
      {library.news.length > 0 && (
        <p class="note offer" role="status">
          <span>{library.news.join(" ")}</span>
          <button class="primary" onClick={() => goTo("classify")}>
            Identify samples
          </button>
        </p>
      )}
      <div class="pair wide-first">
        <Card title={libraryTitle(library)}>
          <LibraryFigures library={library} />
        </Card>
        <div class="stack">
          <DropZone onFiles={addReferences}>
            <b>Drop more references here</b>
            <p>Each is checked against the others.</p>
          </DropZone>
          <Keeping library={library} />
        </div>
      </div>
      <Problems problems={library.problems} unread="not used" />
      <ReferenceList references={library.references} />
    </>
  );
}

function Start(): VNode {
  return (
    <div class="welcome">
      <h2>Identify organisms against your own references, or a public library.</h2>
      <DropZone onFiles={addReferences} isLarge>
        <b>Drop references here</b>
        <p>
          Spectra or peak lists from any instrument, a Biotyper library (.btmsp), or a library that you saved. Their
          names can come from a folder for each, from a sample sheet, or be given next. One for each organism is enough.
        </p>
      </DropZone>
      <button class="link" onClick={() => void closeLibrary()}>
        Find markers instead
      </button>
    </div>
  );
}

function Keeping({ library: { about, holds } }: { library: LibraryView }): VNode {
  return (
    <div class="card">
      <div class="row">
        <button onClick={() => void save("model")}>Save the library</button>
        <button onClick={() => void save("references")}>Export as peak lists</button>
        <button onClick={() => void saveClassifierPage()}>Save a classifier page</button>
        <button onClick={() => void closeLibrary()}>Close it</button>
      </div>
      <p class="muted">It holds {holds}. Treat it as patient data.</p>
      <Fold title="Name and note">
        <AboutFields about={about} noun="library" />
      </Fold>
    </div>
  );
}

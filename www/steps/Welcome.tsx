import type { VNode } from "preact";
import { addFiles, runSimulation, tryExample } from "../actions";
import { startLibrary } from "../identify/actions";
import { EXAMPLES } from "../link";
import { goTo } from "../navigation";
import { DropZone } from "../parts/DropZone";
import { Plot } from "../parts/Plot";
import { pending } from "../state";

export function Welcome(): VNode {
  const isBusy = pending.value > 0;
  return (
    <div class="welcome">
      <h2>Find the few m/z markers that tell your MALDI-TOF or SELDI-TOF spectra apart, and see how far they hold.</h2>
      <p class="promise">Your data never leaves this tab. Nothing is uploaded, and it all works offline.</p>
      <div class="row choice jobs" role="group" aria-label="What to do">
        <button aria-pressed="true">Find markers</button>
        <button disabled={isBusy} onClick={() => void startLibrary()}>
          Identify organisms
        </button>
        <button onClick={() => goTo("classify")}>Use a saved model</button>
        <button onClick={() => goTo("plan")}>Plan a study</button>
      </div>
      <div class="pair">
        <div class="stack">
          <DropZone onFiles={addFiles} isLarge>
            <b>Drop spectra, folders or an archive here</b>
            <p>
              Bruker, mzML, mzXML, text or a table. Classes can come from a sample sheet or folders, or later. A saved
              model, library or project opens here too.
            </p>
          </DropZone>
          <div>
            <button class="primary large" disabled={isBusy} onClick={() => void tryExample("serum")}>
              Try an example
            </button>
            <p class="muted">It simulates {EXAMPLES[0]?.study}.</p>
          </div>
          <p class="row more">
            Other simulations:
            {EXAMPLES.slice(1).map(({ design, title, study }) => (
              <button class="link" title={study} disabled={isBusy} onClick={() => void tryExample(design)}>
                {title}
              </button>
            ))}
            <button class="link" disabled={isBusy} onClick={() => void runSimulation()}>
              The SPA paper’s simulation
            </button>
          </p>
        </div>
        <Plot kind="example" height={400} />
      </div>
    </div>
  );
}

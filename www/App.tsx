import type { VNode } from "preact";
import { hasStudy, run, saveOneFile, startOver } from "./actions";
import icon from "./icon.svg?inline";
import { References } from "./identify/References";
import { findsMarkers, stepInView, stepsOf } from "./jobs";
import { goTo, step, type Step } from "./navigation";
import { SaveMenu } from "./parts/SaveMenu";
import { Status } from "./parts/Status";
import { Undo } from "./parts/Undo";
import { Viewer } from "./parts/Viewer";
import { Plan } from "./plan/Plan";
import { isViewerOpen } from "./selection";
import { pending, view } from "./state";
import { Analyses } from "./steps/Analyses";
import { Classify } from "./steps/Classify";
import { Data } from "./steps/Data";
import { Explore } from "./steps/Explore";
import { Fingerprint } from "./steps/Fingerprint";
import { Help, Papers, saveSheetTemplate } from "./steps/Help";
import { Prepare } from "./steps/Prepare";
import { Simulation } from "./steps/Simulation";
import { Validate } from "./steps/Validate";
import { Welcome } from "./steps/Welcome";
import type { View } from "./types";

const PAGES: Record<Step, (props: { view: View }) => VNode | null> = {
  data: ({ view }) => (hasStudy(view) ? <Data view={view} /> : <Welcome />),
  explore: Explore,
  prepare: Prepare,
  fingerprint: Fingerprint,
  validate: Validate,
  references: References,
  classify: Classify,
  analyses: Analyses,
  simulation: Simulation,
  plan: Plan,
  guide: Help,
  papers: Papers,
};

export function App(): VNode | null {
  const now = view.value;
  if (!now) return null;
  const Page = PAGES[stepInView(now)];
  const hasBegun = hasStudy(now) || now.model !== null || now.library !== null || now.has_recovery || now.redo !== null;
  return (
    <>
      <header class="bar">
        <h1>
          <img src={icon} alt="" width="26" height="26" />
          Peakprint
        </h1>
        {hasBegun && <Navigation view={now} />}
        {!hasBegun && step.value !== "data" && <button onClick={() => goTo("data")}>Back to the start</button>}
      </header>
      <main>
        <Page view={now} />
      </main>
      <Status />
      <Footer version={now.version} />
      {isViewerOpen.value && hasStudy(now) && <Viewer view={now} />}
    </>
  );
}

function Footer({ version }: { version: string }): VNode {
  return (
    <footer>
      <p class="row more">
        <button class="link" onClick={() => goTo("guide")}>
          Guide
        </button>
        <button class="link" onClick={() => goTo("plan")}>
          Plan the next study
        </button>
        <button class="link" onClick={saveSheetTemplate}>
          Sample sheet template
        </button>
        <button class="link" onClick={() => goTo("papers")}>
          Papers
        </button>
        <button class="link" onClick={() => void saveOneFile("peakprint")}>
          Download Peakprint as one file
        </button>
      </p>
      Peakprint {version} is for research, and is not a diagnostic device. Your data stays in this tab.
    </footer>
  );
}

function Navigation({ view }: { view: View }): VNode {
  const steps = stepsOf(view);
  const canAnalyse = hasStudy(view) && findsMarkers(view);
  return (
    <>
      <nav aria-label="Steps">
        {steps.map(([name, title], index) => (
          <button aria-current={stepInView(view) === name && "step"} onClick={() => goTo(name)}>
            {steps.length > 1 && <span aria-hidden="true">{index + 1}</span>}
            {title}
          </button>
        ))}
        {canAnalyse && (
          <button aria-current={step.value === "analyses" && "step"} onClick={() => goTo("analyses")}>
            Analyses
            {view.analyses.length > 0 && <small aria-hidden="true">{view.analyses.length}</small>}
          </button>
        )}
      </nav>
      <div class="row">
        <Undo view={view} />
        <button onClick={startOver}>Start over</button>
        <SaveMenu view={view} />
        {canAnalyse && (
          <button
            class="primary"
            data-testid="run"
            title={view.obstacle ?? undefined}
            disabled={pending.value > 0 || view.obstacle !== null}
            onClick={() => void run()}
          >
            Run analysis
          </button>
        )}
      </div>
    </>
  );
}

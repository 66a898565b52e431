import type { VNode } from "preact";
import { hasStudy, run, startOver } from "./actions";
import icon from "./icon.svg";
import { goTo, step, type Step } from "./navigation";
import { SaveMenu } from "./parts/SaveMenu";
import { Status } from "./parts/Status";
import { Undo } from "./parts/Undo";
import { pending, view } from "./state";
import { Classify } from "./steps/Classify";
import { Data } from "./steps/Data";
import { Fingerprint } from "./steps/Fingerprint";
import { Prepare } from "./steps/Prepare";
import { Simulation } from "./steps/Simulation";
import { Validate } from "./steps/Validate";
import { Welcome } from "./steps/Welcome";
import type { View } from "./types";

const STEPS: [Step, string][] = [
  ["data", "Data"],
  ["prepare", "Prepare"],
  ["fingerprint", "Fingerprint"],
  ["validate", "Validate"],
  ["classify", "Classify"],
];

const PAGES: Record<Step, (props: { view: View }) => VNode> = {
  data: ({ view }) => (hasStudy(view) ? <Data view={view} /> : <Welcome />),
  prepare: Prepare,
  fingerprint: Fingerprint,
  validate: Validate,
  classify: Classify,
  simulation: Simulation,
};

export function App(): VNode | null {
  const now = view.value;
  if (!now) return null;
  const Page = PAGES[step.value];
  const hasBegun = hasStudy(now) || now.model !== null || now.has_recovery || now.redo !== null;
  return (
    <>
      <header class="bar">
        <h1>
          <img src={icon} alt="" width="26" height="26" />
          Peakprint
        </h1>
        {hasBegun && <Navigation view={now} />}
      </header>
      <main>
        <Page view={now} />
      </main>
      <Status />
      <footer>For research only. Peakprint is not a diagnostic device. Your data stays in this tab.</footer>
    </>
  );
}

function Navigation({ view }: { view: View }): VNode {
  return (
    <>
      <nav aria-label="Steps">
        {STEPS.map(([name, title], index) => (
          <button aria-current={step.value === name && "step"} onClick={() => goTo(name)}>
            <span aria-hidden="true">{index + 1}</span>
            {title}
          </button>
        ))}
      </nav>
      <div class="row">
        <Undo view={view} />
        <button onClick={startOver}>Start over</button>
        <SaveMenu view={view} />
        {hasStudy(view) && (
          <button
            class="primary"
            data-testid="run"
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

// Balanced accuracy on the real studies, as Markdown rows: `methods` (the usual part) or `preparation`.
import { peakprint, unpacked } from "../tests/browser/site.js";
import { needsStudies, row } from "./support.js";

const PROFILES = ["breast", "endotoxin", "ev-diagnosis", "species", "rppa-isolates"];
const TABLES = ["ovarian", "arcene", "covid-swabs", "driams-penicillin", "mrsa-taiwan", "copepods", "micromass"];

const evaluate = (study, ...flags) => peakprint(["evaluate", study, ...flags], "release");
const figure = (result) => result.balanced_accuracy.toFixed(3);

function methods() {
  row("Study", "Default", "Markers", "Across batches", "Grade", "`auto`");
  for (const name of [...PROFILES, "hcc-glycome", ...TABLES]) {
    const study = unpacked(name);
    const usual = evaluate(study);
    const across = usual.across_batches?.value.toFixed(2) ?? "";
    const auto = evaluate(study, "--method", "auto");
    row(`\`${name}\``, figure(usual), usual.markers.length, across, usual.trust, figure(auto));
  }
}

function preparation() {
  row("Study", "Default", "Automatic");
  for (const name of PROFILES) {
    const study = unpacked(name);
    row(
      `\`${name}\``,
      ...["default", "auto"].map((preset) => figure(evaluate(study, "--prepare", preset, "--repeats", 3))),
    );
  }
}

needsStudies();
({ methods, preparation })[process.argv[2] ?? "methods"]();

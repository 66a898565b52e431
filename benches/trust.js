// Whether p-values and intervals mean what they say, on simulated studies and with the default analysis.
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peakprint, simulated } from "../tests/browser/site.js";
import { show } from "./support.js";

const [STUDIES, SUBJECTS, FRESH] = [Number(process.argv[2] ?? 200), 60, 600];
const mean = (values) => values.reduce((sum, value) => sum + Number(value), 0) / values.length;

function overStudies(subjects, effect, measure) {
  return Array.from({ length: STUDIES }, (_, index) => {
    const study = simulated("serum", subjects, ["--points", 1500, "--effect", effect, "--seed", index + 1], "release");
    const outcome = measure(study);
    rmSync(study, { recursive: true });
    return outcome;
  });
}

const empty = overStudies(SUBJECTS, 0, (study) => peakprint(["evaluate", study, "--permutations", 99], "release"));
show("No signal: share with p < 0.05", mean(empty.map((result) => result.permutation_p < 0.05)));
show("No signal: mean balanced accuracy", mean(empty.map((result) => result.balanced_accuracy)));

const pairs = overStudies(SUBJECTS + FRESH, 0.7, (study) => {
  const [heading, ...rows] = readFileSync(join(study, "samples.csv"), "utf8").trim().split("\n");
  const [first, fresh, model] = ["first.csv", "fresh.csv", "model.json"].map((name) => join(study, name));
  // Each subject has two spectra.
  writeFileSync(first, [heading, ...rows.slice(0, 2 * SUBJECTS)].join("\n"));
  writeFileSync(fresh, [heading, ...rows.slice(2 * SUBJECTS)].join("\n"));
  const trained = peakprint(["train", study, "--sheet", first, "--out", model], "release");
  const { score } = peakprint(["classify", model, study, "--sheet", fresh], "release");
  return [trained.metrics.balanced_accuracy, score.metrics.balanced_accuracy.value];
});
show(
  "Signal: share of intervals that cover",
  mean(pairs.map(([{ low, high }, truth]) => low <= truth && truth <= high)),
);
show("Signal: share below the lower limit", mean(pairs.map(([{ low }, truth]) => truth < low)));
show("Signal: mean validated balanced accuracy", mean(pairs.map(([estimate]) => estimate.value)));
show("Signal: mean on fresh subjects", mean(pairs.map(([, truth]) => truth)));

// Balanced accuracy of each method on the real studies, and the preparation paper's experiment, as Markdown rows.
import { peakprint, unpacked } from "../tests/browser/site.js";
import { needsShared } from "./support.js";

const row = (...cells) => console.log(`| ${cells.join(" | ")} |`);

needsShared();
const names = ["breast", "endotoxin", "species", "ovarian", "arcene"];
const studies = names.map(unpacked);
row("flags", ...names);
for (const flags of [
  ...["refined", "spa", "lasso", "l1-svm"].map((method) => `--method ${method} --markers 10`),
  ...["refined", "spa", "common-peaks", "scale-space", "dense", "auto"].map((method) => `--method ${method}`),
]) {
  const results = studies.map((study) => peakprint(["evaluate", study, ...flags.split(" ")], "release"));
  row(`\`${flags}\``, ...results.map((result) => result.balanced_accuracy.toFixed(3)));
}

row("study", "none", "default", "automatic");
for (const [index, study] of studies.slice(0, 3).entries()) {
  const { preparations } = peakprint(["experiment", "preparation", study], "release");
  row(names[index], ...preparations.map(({ auc, deviation }) => `${auc.toFixed(3)} ± ${deviation.toFixed(3)}`));
}

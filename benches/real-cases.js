// Single figures on the real studies, as Markdown rows: `libraries`, `verdicts` and `rare`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peakprint, scratch, studies, unpacked } from "../tests/browser/site.js";
import { needsStudies, row } from "./support.js";

const command = (...args) => peakprint(args, "release");
const figure = (value) => value.toFixed(3);
const percent = (estimate) => `${(100 * estimate.value).toFixed(1)}%`;
const linesOf = (path) => readFileSync(path, "utf8").trim().split("\n");

/** Hubert and Arabie's, by counting pairs. */
function adjustedRandIndex(subjects) {
  const pairs = subjects.flatMap((one, place) => subjects.slice(0, place).map((other) => [one, other]));
  const sharing = (...keys) => pairs.filter(([a, b]) => keys.every((key) => a[key] === b[key])).length / pairs.length;
  const byChance = sharing("class") * sharing("cluster");
  return (sharing("class", "cluster") - byChance) / ((sharing("class") + sharing("cluster")) / 2 - byChance);
}

function libraries() {
  row("Study", "Adjusted Rand index", "Library's balanced accuracy", "Known lost", "Unknown turned away");
  for (const [name, classes] of Object.entries({ species: 4, copepods: 16, micromass: 20 })) {
    const { subjects } = command("explore", unpacked(name), "--clusters", classes);
    const result = command("evaluate", unpacked(name), "--method", "library");
    const shares = [result.identification.lost, result.identification.turned_away].map(percent);
    row(`\`${name}\``, adjustedRandIndex(subjects).toFixed(2), figure(result.balanced_accuracy), ...shares);
  }
}

/** The headline, and the figure in each check that something in the study calls for. */
function verdict(title, ...args) {
  const result = command("evaluate", ...args);
  const together = result.kept_together
    ? [`kept together ${figure(result.kept_together.balanced_accuracy.value)}`]
    : [];
  const checked = result.conditions.filter((condition) => condition.among_alike);
  const alike = checked.map(({ name, among_alike: alike }) => `${name} ${figure(alike.value)}`);
  row(title, figure(result.balanced_accuracy), result.trust, [...together, ...alike].join("; "));
}

function verdicts() {
  row("Study", "Headline", "Grade", "Beside it");
  verdict("`chd-serum`", unpacked("chd-serum"), "--repeats", 3);
  verdict("`chd-serum`, grouped as offered", unpacked("chd-serum"), "--repeats", 3, "--subject-from", "auto");
  verdict("`micromass`", unpacked("micromass"));
  verdict("`endotoxin`", unpacked("endotoxin"));
  verdict("`hcc-glycome`, with its clinical sheet", unpacked("hcc-glycome"), join(studies, "hcc-glycome-clinical.csv"));
}

/** Some rows of a study's table. `keep` takes a row's class, and its place within that class. */
function someRows(study, keep) {
  const [heading, ...lines] = linesOf(join(unpacked(study), "matrix.csv"));
  const seen = new Map();
  const kept = lines.filter((line) => {
    const group = line.split(",")[1];
    seen.set(group, (seen.get(group) ?? -1) + 1);
    return keep(group, seen.get(group));
  });
  const path = join(scratch(), "rows.csv");
  writeFileSync(path, [heading, ...kept].join("\n"));
  return path;
}

function rare() {
  for (const few of ["covid", "negative"]) {
    const cut = someRows("covid-swabs", (group, place) => place < (group === few ? 20 : 161));
    row(`\`covid-swabs\` with 20 ${few}`, figure(command("evaluate", cut).balanced_accuracy));
  }
  const halves = [0, 1].map((half) => someRows("mrsa-taiwan", (_, place) => place % 2 === half));
  const model = join(scratch(), "model.json");
  for (const [train, test] of [halves, halves.toReversed()]) {
    command("train", train, "--max-error", 0.05, "--repeats", 1, "--out", model);
    const { decided } = command("classify", model, test).score;
    const wrong = decided.by_class.map((one) => percent(one.wrong));
    row("`mrsa-taiwan`, one half on the other", `${percent(decided.share)} decided`, `wrongly: ${wrong.join(", ")}`);
  }
}

needsStudies();
for (const measure of [libraries, verdicts, rare]) {
  if (process.argv.length === 2 || process.argv.includes(measure.name)) measure();
}

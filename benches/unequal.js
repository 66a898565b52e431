// Models of unequal classes on fresh simulated subjects, as Markdown rows.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generator } from "../tests/browser/designs.js";
import { peakprint, scratch } from "../tests/browser/site.js";
import { python, row } from "./support.js";

const SEEDS = 20;
const COLUMNS = 200;
const MARKERS = 5;
const EFFECT = 0.8;
const SUBJECTS = 320;
const FRESH = 300;
const MAX_ERROR = 0.1;
const OTHER_METHODS = ["spa", "lasso", "l1-svm", "common-peaks", "scale-space", "dense", "forest", "auto"];
const folder = scratch();

const mean = (values) => values.reduce((sum, value) => sum + Number(value), 0) / values.length;

function table(seed, controls, cases) {
  const { normal } = generator(seed);
  const columns = Array.from({ length: COLUMNS }, (_, column) => column);
  const rows = Array.from({ length: controls + cases }, (_, subject) => {
    const isCase = subject < cases;
    const values = columns.map((column) => 10 + normal() + (isCase && column < MARKERS ? EFFECT : 0));
    return [`s${subject}`, isCase ? "case" : "control", ...values.map((value) => value.toFixed(3))].join(",");
  });
  const path = join(folder, `${seed}-${cases}.csv`);
  writeFileSync(path, [["sample", "class", ...columns.map((column) => `f${column}`)].join(","), ...rows].join("\n"));
  return path;
}

function studies(cases) {
  return Array.from({ length: SEEDS }, (_, seed) => [
    table(1 + seed, SUBJECTS - cases, cases),
    table(1001 + seed, FRESH, FRESH),
  ]);
}

/** Only the model on all subjects is wanted, so its validation is as short as can be. */
function run(method, [train, fresh]) {
  const model = join(folder, "model.json");
  const flags = ["--method", method, "--max-error", MAX_ERROR, "--folds", 2, "--repeats", 1, "--out", model];
  peakprint(["train", train, ...flags], "release");
  return peakprint(["classify", model, fresh], "release");
}

/** Among the calls that give "case" within 0.05 of this probability. */
function shareOfCases(runs, probability) {
  const calls = runs.flatMap(({ subjects }) => subjects);
  const near = calls.filter(({ probabilities }) => Math.abs(probabilities[0] - probability) < 0.05);
  return mean(near.map((call) => call.known_class === "case"));
}

function measure(method, cases) {
  const pairs = studies(cases);
  const runs = pairs.map((pair) => run(method, pair));
  const rival = execFileSync(python, ["benches/peer/ten_peaks.py", ...pairs.flat()], { encoding: "utf8" });
  const over = (read) => mean(runs.map(({ score }) => read(score).value));
  const figures = [
    over(({ metrics }) => metrics.balanced_accuracy),
    mean(rival.trim().split("\n")),
    over(({ metrics }) => metrics.sensitivity),
    over(({ metrics }) => metrics.specificity),
    shareOfCases(runs, 0.3),
    shareOfCases(runs, 0.8),
    over(({ decided }) => decided.share),
    over(({ decided }) => decided.by_class[0].wrong),
    over(({ decided }) => decided.by_class[1].wrong),
  ];
  row(`\`${method}\``, `${SUBJECTS - cases} and ${cases}`, ...figures.map((figure) => figure.toFixed(2)));
}

const headings = [
  "Method",
  "Controls and cases",
  "Balanced accuracy",
  "Ten peaks with LDA",
  "Sensitivity",
  "Specificity",
];
row(...headings, "Cases at 0.3", "Cases at 0.8", "Decided", "Cases wrong", "Controls wrong");
for (const cases of [160, 80, 40, 20]) measure("refined", cases);
for (const method of OTHER_METHODS) measure(method, 20);

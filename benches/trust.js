// Whether verdicts, intervals and p-values mean what they say, on simulated studies and with the default analysis.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ARTEFACTS, SOUND, generator } from "../tests/browser/designs.js";
import { peakprint, scratch } from "../tests/browser/site.js";
import { SOUND_TABLES, TABLE_ARTEFACTS } from "../tests/browser/table-designs.js";
import { show } from "./support.js";

const PART = process.argv[2];
const SEEDS = 20;
const STUDIES = 200;
const COLUMNS = 60;
const FOLDS = 5;
const folder = scratch();

const mean = (values) => values.reduce((sum, value) => sum + Number(value), 0) / values.length;
const times = (count, measure) => Array.from({ length: count }, (_, index) => measure(101 + index));
const command = (...args) => peakprint(args, "release");

function judge(make) {
  return times(SEEDS, (seed) => {
    const study = make(seed);
    const result = command("evaluate", study);
    rmSync(study, { recursive: true });
    return result;
  });
}

function verdicts() {
  for (const [name, [code, make]] of Object.entries({ ...ARTEFACTS, ...TABLE_ARTEFACTS })) {
    const results = judge(make);
    const named = mean(results.map(({ warnings }) => warnings[0]?.code === code));
    show(name, "sound", mean(results.map(({ trust }) => trust === "sound")), "cause named first", named);
  }
  for (const [name, make] of Object.entries({ ...SOUND, ...SOUND_TABLES })) {
    const results = judge(make);
    const codes = results.flatMap(({ warnings }) => warnings.map(({ code }) => code));
    show(name, "sound", mean(results.map(({ trust }) => trust === "sound")), [...new Set(codes)].join(" "));
  }
}

/** Normal noise, with three columns raised by `signal` in each class. */
function table(seed, sizes, signal) {
  const { normal } = generator(seed);
  const columns = Array.from({ length: COLUMNS }, (_, column) => column);
  const rows = sizes.flatMap((size, group) =>
    Array.from({ length: size }, (_, member) => {
      const values = columns.map((column) => normal() + (Math.floor(column / 3) === group ? signal : 0));
      return `s${group}x${member},c${group},${values.map((value) => value.toFixed(3)).join(",")}`;
    }),
  );
  const path = join(folder, `${seed}.csv`);
  writeFileSync(path, [`sample,class,${columns.map((column) => `f${column}`).join(",")}`, ...rows].join("\n"));
  return path;
}

/** Many classes take long, so they get two repeats and a fixed number of markers. */
const quickly = (sizes) => (sizes.length > 2 ? ["--repeats", 2, "--markers", 20] : []);

function estimate(seed, sizes, signal) {
  return command("evaluate", table(seed, sizes, signal), ...quickly(sizes)).metrics.balanced_accuracy;
}

const equal = (classes, size) => Array(classes).fill(size);
const title = (sizes) => (new Set(sizes).size > 1 ? sizes.join(" and ") : `${sizes.length} classes of ${sizes[0]}`);

function noise() {
  for (const sizes of [
    equal(2, 10),
    equal(2, 200),
    [15, 85],
    equal(10, 5),
    equal(10, 30),
    equal(50, 3),
    equal(50, 10),
  ]) {
    const studies = sizes.length > 10 ? STUDIES / 5 : STUDIES;
    const lows = times(studies, (seed) => estimate(seed, sizes, 0).low);
    show(
      `Noise, ${title(sizes)}`,
      "lower limit above chance",
      mean(lows.map((low) => low > 1 / sizes.length)),
      "of",
      studies,
    );
  }
}

/** The truth is the procedure's mean accuracy on fresh subjects, when trained on as many as a fold is. */
function coverage() {
  const model = join(folder, "model.json");
  for (const sizes of [equal(2, 20), equal(2, 100), [15, 85], equal(10, 10)]) {
    const signal = sizes.length > 2 ? 1.5 : 0.8;
    const fresh = table(1, equal(sizes.length, 1000 / sizes.length), signal);
    const inFold = sizes.map((size) => size - size / FOLDS);
    const onFresh = times(STUDIES / 2, (seed) => {
      command(
        "train",
        table(seed + STUDIES, inFold, signal),
        "--repeats",
        1,
        ...quickly(sizes).slice(2),
        "--out",
        model,
      );
      return command("classify", model, fresh).score.metrics.balanced_accuracy.value;
    });
    const truth = mean(onFresh);
    const found = times(STUDIES, (seed) => estimate(seed, sizes, signal));
    show(
      `Signal, ${title(sizes)}`,
      "truth",
      truth,
      "covered",
      mean(found.map(({ low, high }) => low <= truth && truth <= high)),
    );
  }
}

function permutations() {
  const results = times(STUDIES, (seed) => command("evaluate", table(seed, equal(2, 30), 0), "--permutations", 99));
  show("Noise, 2 classes of 30", "p below 0.05", mean(results.map((result) => result.permutation_p < 0.05)));
}

for (const [name, measure] of Object.entries({ verdicts, noise, coverage, permutations })) {
  if (!PART || PART === name) measure();
}

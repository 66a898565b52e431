// Whether confirmed markers are real, as Markdown rows: `halves` (the usual part), `simulations` or `paper`.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generator } from "../tests/browser/designs.js";
import { peakprint, scratch, unpacked } from "../tests/browser/site.js";
import { needsStudies, row } from "./support.js";

const STUDIES = [
  ...["breast", "endotoxin", "ev-diagnosis", "species", "rppa-isolates", "hcc-glycome", "ovarian", "arcene"],
  ...["covid-swabs", "driams-penicillin", "mrsa-taiwan", "copepods", "micromass"],
];
const SPLITS = 3;
/** The markers do not depend on the folds, but the check for replicates needs some. */
const QUICK = ["--repeats", 1];
/** The halves have axes of their own, so a peak is looked for within this share of its m/z, or its stated precision. */
const SAME_PEAK = 0.0015;

const run = (...flags) => peakprint(flags, "release");
const share = (part, whole) => (whole > 0 ? `${Math.round((100 * part) / whole)}%` : "");
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** A sheet that deals each class's subjects into the halves a and b. */
function dealt(spectra, seed) {
  const { uniform } = generator(seed);
  const subjectOf = ({ subject, name }) => subject ?? name;
  const subjects = [...new Map(spectra.map((one) => [subjectOf(one), { ...one, lot: uniform() }])).values()];
  subjects.sort((one, other) => String(one.class).localeCompare(String(other.class)) || one.lot - other.lot);
  const halves = new Map(subjects.map((one, place) => [subjectOf(one), "ab"[place % 2]]));
  const sheet = join(scratch(), "halves.csv");
  writeFileSync(
    sheet,
    ["file,half", ...spectra.map((one) => `"${one.name}",${halves.get(subjectOf(one))}`)].join("\n"),
  );
  return sheet;
}

/** p under 0.05 at the same peak and, of two classes, in the same direction. A peak that is not found has failed. */
function holdsIn({ peaks, classes }, marker) {
  const distance = (peak) =>
    marker.mz === null ? Number(peak.name !== marker.name) : Math.abs(peak.mz / marker.mz - 1);
  const peak = peaks.reduce((best, next) => (distance(next) < distance(best) ? next : best));
  const agrees = classes.length > 2 || (peak.higher_in === marker.class) === marker.auc > 0.5;
  const reach = Math.max(SAME_PEAK, marker.mz_precision / marker.mz || 0);
  return distance(peak) <= reach && peak.p < 0.05 && agrees;
}

function inHalves(study) {
  const { spectra } = run("inspect", study);
  const markers = [];
  for (let seed = 1; seed <= SPLITS; seed++) {
    const sheet = dealt(spectra, seed);
    for (const [own, other] of ["ab", "ba"]) {
      const found = run("evaluate", study, sheet, "--where", `half=${own}`, ...QUICK).markers;
      const elsewhere = run("explore", study, sheet, "--where", `half=${other}`);
      markers.push(...found.map((marker) => ({ confirmed: marker.confirmed, holds: holdsIn(elsewhere, marker) })));
    }
  }
  return markers;
}

function halves() {
  needsStudies();
  row("Study", "Confirmed", "Alone", "Confirmed in a half", "Confirmed that hold", "Supporting that hold");
  const shares = [[], []];
  for (const name of STUDIES) {
    const study = unpacked(name);
    const { confirmed, supporting, alone } = run("evaluate", study).confirmation;
    const markers = inHalves(study);
    const kinds = [true, false].map((status) => markers.filter((marker) => marker.confirmed === status));
    const held = kinds.map((kind) => kind.filter((marker) => marker.holds).length);
    kinds.forEach((kind, place) => kind.length > 0 && shares[place].push(held[place] / kind.length));
    row(
      `\`${name}\``,
      `${confirmed} of ${confirmed + supporting}`,
      alone?.balanced_accuracy.value.toFixed(2) ?? "",
      (kinds[0].length / (2 * SPLITS)).toFixed(1),
      ...kinds.map((kind, place) => share(held[place], kind.length)),
    );
  }
  row("Mean", "", "", "", ...shares.map((own) => share(mean(own), 1)));
}

const PEAKS = 200;
const SUBJECTS = 200;
const TRUE_MARKERS = [20, 90, 160];
const SIMULATED = 200;

const DESIGNS = {
  "100 and 100": {},
  "170 and 30": { isCase: (subject) => subject % 20 < 3 },
  "Correlated peaks": { correlation: 0.5 },
  "4 batches with 20% to 80% cases": {
    group: "batch",
    groupOf: (subject) => subject % 4,
    isCase: (subject) => (subject >> 2) % 5 <= subject % 4,
  },
  "100 pairs": { group: "subject", groupOf: (subject) => subject >> 1 },
  "Log-normal": { observe: (value) => Math.exp(1.5 * value) },
  "Mostly zero": { observe: (value) => Math.max(0, value - 1) },
  "0 or 1": { observe: (value) => Number(value > 0.7) },
};

function simulatedTable(design, effect, seed) {
  const {
    isCase = (subject) => subject % 2,
    correlation = 0,
    group,
    groupOf,
    observe = (value) => 20 + value,
  } = design;
  const { normal } = generator(seed);
  const draw = () => Array.from({ length: PEAKS }, normal);
  const levels = group ? Array.from({ length: SUBJECTS / 2 }, draw) : [];
  const lines = [["sample", "class", ...(group ? [group] : []), ...draw().map((_, peak) => 2000.5 + 37 * peak)]];
  for (let subject = 0; subject < SUBJECTS; subject++) {
    const shared = Array.from({ length: PEAKS / 10 }, normal);
    const values = draw().map((own, peak) => {
      const noise = Math.sqrt(1 - correlation) * own + Math.sqrt(correlation) * shared[Math.floor(peak / 10)];
      const planted = isCase(subject) && TRUE_MARKERS.includes(peak) ? effect : 0;
      return observe(noise + planted + (group ? levels[groupOf(subject)][peak] : 0)).toFixed(4);
    });
    lines.push([
      `s${subject}`,
      isCase(subject) ? "case" : "control",
      ...(group ? [`g${groupOf(subject)}`] : []),
      ...values,
    ]);
  }
  const path = join(scratch(), "table.csv");
  writeFileSync(path, lines.join("\n"));
  return path;
}

function simulations() {
  row("Design", "No true marker: a false one", "Three: a false one", "True ones confirmed");
  for (const [index, [name, design]] of Object.entries(DESIGNS).entries()) {
    const [none, three] = [0, 1].map((effect) =>
      Array.from({ length: SIMULATED }, (_, draw) => {
        const table = simulatedTable(design, effect, (2 * index + effect) * SIMULATED + draw + 1);
        const { markers } = run("evaluate", table, "--folds", 2, ...QUICK);
        return markers.filter((marker) => marker.confirmed).map((marker) => TRUE_MARKERS.includes(marker.position));
      }),
    );
    row(
      name,
      share(none.filter((found) => found.length > 0).length, SIMULATED),
      share(three.filter((found) => found.includes(false)).length, SIMULATED),
      share(three.flat().filter(Boolean).length, TRUE_MARKERS.length * SIMULATED),
    );
  }
}

const DRAWS = 40;
/** In points, as in the paper. */
const FOUND_WITHIN = 15;

function paper() {
  row("Design", "Samples", "A false one", "True ones confirmed");
  for (const design of ["ds1", "ds2"]) {
    for (const samples of [100, 200, 350]) {
      const draws = Array.from({ length: DRAWS }, (_, draw) => {
        const folder = join(scratch(), "study");
        run("simulate", "--design", design, "--samples", samples, "--seed", draw + 1, "--out", folder);
        const truth = JSON.parse(readFileSync(join(folder, "truth.json"), "utf8")).markers.map(({ mz }) => mz);
        const confirmed = run("evaluate", folder, "--folds", 2, ...QUICK).markers.filter((marker) => marker.confirmed);
        const isAt = (marker, mz) => Math.abs(marker.mz - mz) <= FOUND_WITHIN;
        const found = truth.filter((mz) => confirmed.some((marker) => isAt(marker, mz)));
        return {
          found: found.length / truth.length,
          isWrong: confirmed.some((marker) => !truth.some((mz) => isAt(marker, mz))),
        };
      });
      row(
        design.toUpperCase(),
        samples,
        share(draws.filter((one) => one.isWrong).length, DRAWS),
        share(mean(draws.map((one) => one.found)), 1),
      );
    }
  }
}

({ halves, simulations, paper })[process.argv[2] ?? "halves"]();

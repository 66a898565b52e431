// Simulated studies whose design is sound, or fools a naive analysis. Each is a folder of text spectra.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { scratch } from "./site.js";

const POINTS = 1200;
const PEAKS = 40;
const MARKERS = 4;

export function generator(seed) {
  let state = (seed * 2654435761 + 12345) >>> 0;
  const uniform = () => {
    state = (state + 0x9e3779b9) >>> 0;
    let mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return (((mixed ^ (mixed >>> 15)) >>> 0) + 0.5) / 2 ** 32;
  };
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  return { uniform, normal };
}

/** Each spectrum's log peak heights are the sum of its class's markers, its subject, its surroundings and noise. */
function writeStudy(seed, spectra, { signal = 0, effect = 0.4 } = {}) {
  const { uniform, normal } = generator(seed);
  const drawn = new Map();
  const offsets = (key, size) => {
    if (!drawn.has(key))
      drawn.set(
        key,
        Array.from({ length: PEAKS }, () => size * normal()),
      );
    return drawn.get(key);
  };
  const classes = [...new Set(spectra.map((one) => one.class))];
  const folder = join(scratch(), "study");
  for (const one of spectra) {
    const parts = [
      offsets("mean", 0.5),
      offsets(`subject ${one.person}`, 0.3),
      offsets(`in ${one.surroundings}`, effect),
    ];
    const heights = parts[0].map((_, peak) => {
      const isMarker =
        (peak - classes.indexOf(one.class) * MARKERS + PEAKS) % PEAKS < MARKERS / (classes.length > 2 ? 1 : 2);
      return 500 * Math.exp(parts.reduce((sum, part) => sum + part[peak], 0) + signal * isMarker + 0.08 * normal());
    });
    const start = 2000 + (one.calibration === "own" ? uniform() : (one.calibration ?? 0));
    const { gain = 1, width = 1, threshold } = one;
    const profile = Array.from({ length: POINTS }, (_, point) => {
      const peak = Math.floor((point * PEAKS) / POINTS);
      const distance = (point % (POINTS / PEAKS)) - POINTS / PEAKS / 2;
      const value = gain * (100 + heights[peak] * Math.exp(-((distance / width) ** 2) / 12)) + 6 * normal();
      return `${(start + 2 * point).toFixed(4)} ${value.toFixed(1)}`;
    });
    const picked = heights.map((height, peak) => [start + 60 * peak + 17 * (peak % 3), height.toFixed(1), height / 10]);
    const list = ["m/z,intensity,S/N", ...picked.filter(([, height]) => height > threshold)];
    const lines = threshold === undefined ? profile : list;
    mkdirSync(dirname(join(folder, one.file)), { recursive: true });
    writeFileSync(join(folder, one.file), lines.join("\n"));
  }
  const columns = ["id", "file", "class", "subject", "plate", "site", "date", "well"].filter(
    (name) => name in spectra[0],
  );
  if (columns.length > 2) {
    const rows = spectra.map((one) => columns.map((name) => one[name]).join(","));
    writeFileSync(join(folder, "samples.csv"), [columns.join(","), ...rows].join("\n"));
  }
  return folder;
}

/** Cases and controls in turn. `describe` gives each one's spectrum, or its several. */
function cohort(count, describe) {
  return Array.from({ length: count }, (_, person) => {
    const plain = { class: person % 2 ? "case" : "control", person, turn: person >> 1, isCase: person % 2 };
    const own = [describe(plain)].flat();
    return own.map((one) => ({ file: `${plain.class}/${plain.class}_${plain.turn + 1}.txt`, ...plain, ...one }));
  }).flat();
}

const onPlate = (number) => ({ plate: `plate ${number}`, surroundings: number });
const well = (row, column) => `${"ABCDEFGH"[row]}${column + 1}`;
const SIGNAL = { signal: 0.6, effect: 0.15 };

/** With the warning that must come first. */
export const ARTEFACTS = {
  "calibration goes with class": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(30, ({ isCase }) => ({ calibration: 0.3 * isCase, surroundings: isCase })),
      ),
  ],
  "uneven plates": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(150, ({ isCase, turn }) => onPlate(isCase ^ (turn % 3 === 0))),
      ),
  ],
  "dates behind a constant site": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(40, ({ isCase }) => ({ site: "north", date: `2024-05-0${isCase + 1}`, surroundings: isCase })),
      ),
  ],
  "classes in halves of the plate": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(48, ({ isCase, turn }) => ({ well: well(4 * isCase + (turn % 4), turn >> 2), surroundings: isCase })),
      ),
  ],
  "replicates on class plates": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(60, ({ isCase, person }) =>
          [0, 1 + isCase].map((plate) => ({
            file: `${person}_${plate}.txt`,
            subject: `p${person}`,
            ...onPlate(plate),
          })),
        ),
      ),
  ],
  "one class on its own plate": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(108, ({ person }) => ({
          file: `${person}.txt`,
          class: `c${person % 9}`,
          ...onPlate(person % 9 === 8 ? 4 : Math.floor(person / 27)),
        })),
        { signal: 1.2 },
      ),
  ],
  "ion counts that differ": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(60, ({ isCase }) => ({ gain: isCase ? 1 : 0.1 })),
      ),
  ],
  "resolutions that differ": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(60, ({ isCase }) => ({ width: 1 + 0.3 * isCase })),
      ),
  ],
  "peaks picked with two thresholds": [
    "confounded",
    (seed) =>
      writeStudy(
        seed,
        cohort(60, ({ isCase }) => ({ threshold: isCase ? 450 : 200 })),
      ),
  ],
  "replicates behind a running id": [
    "ungrouped-replicates",
    (seed) =>
      writeStudy(
        seed,
        cohort(20, ({ person }) => [1, 2, 3].map((run) => ({ id: 3 * person + run, file: `p${person}_${run}.txt` }))),
      ),
  ],
  "replicates by name": [
    "ungrouped-replicates",
    (seed) =>
      writeStudy(
        seed,
        cohort(20, (one) => [1, 2, 3].map((run) => ({ file: `${one.class}/p${one.person}_${run}.txt` }))),
      ),
  ],
  "replicates by folder": [
    "ungrouped-replicates",
    (seed) =>
      writeStudy(
        seed,
        cohort(20, (one) => ["a", "b"].map((run) => ({ file: `${one.class}/p${one.person}/${run}.txt` }))),
      ),
  ],
};

export const SOUND = {
  "numbered names, each with its own calibration": (seed) =>
    writeStudy(
      seed,
      cohort(60, () => ({ calibration: "own" })),
      SIGNAL,
    ),
  "even plates": (seed) =>
    writeStudy(
      seed,
      cohort(90, ({ turn }) => onPlate(turn % 3)),
      SIGNAL,
    ),
  "even plates with strong effects": (seed) =>
    writeStudy(
      seed,
      cohort(120, ({ turn }) => onPlate(turn % 3)),
      { ...SIGNAL, effect: 0.4 },
    ),
  "plates, dates and spots drawn by lot": (seed) => {
    const { uniform } = generator(seed + 1000);
    const below = (count) => Math.floor(count * uniform());
    return writeStudy(
      seed,
      cohort(80, () => ({ ...onPlate(below(4)), date: `2024-05-0${1 + below(3)}`, well: well(below(8), below(12)) })),
      SIGNAL,
    );
  },
  "named by their day": (seed) =>
    writeStudy(
      seed,
      cohort(60, (one) => {
        const day = 20240310 + (one.person >> 2);
        return { file: `${one.class}/${day}_${1 + (one.person % 4)}.txt`, surroundings: day };
      }),
      SIGNAL,
    ),
  paired: (seed) =>
    writeStudy(
      seed,
      cohort(50, ({ turn }) => ({ person: turn, subject: `p${turn}` })),
      SIGNAL,
    ),
};

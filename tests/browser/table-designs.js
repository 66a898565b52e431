// Simulated peak tables whose columns of labels hide an artefact, or only seem to. Headings and spellings vary by seed.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { generator } from "./designs.js";
import { scratch } from "./site.js";

const PEAKS = 50;
const DAY = 86_400_000;
const START = Date.UTC(2023, 0, 13);
const HEADINGS = {
  date: ["date", "Messdatum", "acquired on", "fecha"],
  age: ["age", "Alter", "years", "edad"],
  sex: ["sex", "Geschlecht", "M/F", "sexo"],
  order: ["order", "Reihenfolge", "injection", "seq"],
  plate: ["plate", "Platte", "target", "placa"],
};
const MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** `days` after the start, with the time of day if that is no whole number. */
function spelt(days, spelling) {
  const iso = new Date(START + days * DAY).toISOString();
  const [year, month, day] = iso.slice(0, 10).split("-");
  const dates = [`${year}-${month}-${day}`, `${day}.${month}.${year}`, `${month}/${day}/${year}`];
  const date = [...dates, `${Number(day)} ${MONTHS[month - 1]} ${year}`][spelling % 4];
  return Number.isInteger(days) ? date : `${date} ${iso.slice(11, 16)}`;
}

/**
 * Each row has its `class` and its `labels`, and may have a `signal` on three peaks of its class, a `shift` of six
 * other peaks, a `scale`, and keys of what it shares with other rows: a `person` and a `surroundings`.
 */
function writeTable(seed, rows, { effect = 1 } = {}) {
  const { normal } = generator(seed + 5000);
  const drawn = new Map();
  const shared = (key, peak) => {
    if (!drawn.has(key)) drawn.set(key, Array.from({ length: PEAKS }, normal));
    return drawn.get(key)[peak];
  };
  const classes = [...new Set(rows.map((row) => row.class))].sort();
  const peaks = Array.from({ length: PEAKS }, (_, peak) => peak);
  const lines = rows.map((row, place) => {
    const { signal = 0, shift = 0, scale = 1, person, surroundings = "all" } = row;
    const values = peaks.map((peak) => {
      const own = person === undefined ? normal() : shared(`person ${person}`, peak) + 0.4 * normal();
      const ofClass = Math.floor(peak / 3) === classes.indexOf(row.class) ? signal : 0;
      const ofShift = peak >= PEAKS - 6 ? shift : 0;
      return (scale * (12 + own + ofClass + ofShift + effect * shared(`in ${surroundings}`, peak))).toFixed(3);
    });
    return [`s${place}`, row.class, ...Object.values(row.labels ?? {}), ...values];
  });
  const labels = Object.keys(rows[0].labels ?? {}).map((name) => HEADINGS[name]?.[seed % 4] ?? name);
  const path = join(scratch(), "matrix.csv");
  const headings = ["sample", "class", ...labels, ...peaks.map((peak) => `f${peak}`)];
  writeFileSync(path, [headings, ...lines].map((cells) => cells.join(",")).join("\n"));
  return path;
}

/** Controls and cases in turn. `describe` gives each one's row, or its several. */
export function table(count, describe, options) {
  return (seed) => {
    const random = generator(seed);
    const below = (limit) => Math.floor(limit * random.uniform());
    const rows = Array.from({ length: count }, (_, place) => {
      const isCase = place % 2;
      const own = describe({ ...random, below, seed, place, isCase, turn: place >> 1 });
      return [own].flat().map((row) => ({ class: isCase ? "case" : "control", ...row }));
    });
    return writeTable(seed, rows.flat(), options);
  };
}

function drifting(label) {
  return table(80, ({ isCase, turn, seed }) => {
    const order = 40 * isCase + ((turn * 7) % 40);
    return { shift: order / 20, labels: label(order, seed) };
  });
}

function harmless({ normal, below, seed }, count) {
  const kinds = [() => normal().toFixed(2), () => "uvwx"[below(4)], () => below(2), () => spelt(below(300), seed)];
  return Object.fromEntries(
    Array.from({ length: count }, (_, one) => [`${"klmnopqrstuvwxyzabcd"[one]} value`, kinds[one % 4]()]),
  );
}

export const TABLE_ARTEFACTS = {
  "cases are older": [
    "confounded",
    table(160, ({ isCase, normal }) => {
      const age = Math.round(50 + 20 * isCase + 9 * normal());
      return { shift: (age - 60) / 10, labels: { age } };
    }),
  ],
  "cases are men": [
    "confounded",
    table(120, ({ isCase, uniform }) => {
      const isMan = isCase ^ (uniform() < 0.1);
      return { shift: 2 * isMan, labels: { sex: isMan ? "M" : "F" } };
    }),
  ],
  "drift over dates": ["confounded", drifting((order, seed) => ({ date: spelt(3 * order, seed) }))],
  "drift over time stamps": ["confounded", drifting((order, seed) => ({ date: spelt(0.3 + order / 97, seed) }))],
  "drift over a running order": ["confounded", drifting((order) => ({ order: order + 1 }))],
  "drift over dates, of which half are blank": [
    "confounded",
    drifting((order, seed) => ({ date: order % 2 ? "" : spelt(3 * order, seed) })),
  ],
  "drift over times of day": [
    "confounded",
    drifting((order) => ({ at: `${8 + Math.floor(order / 10)}:${10 + 5 * (order % 10)}` })),
  ],
  "one of six classes differs only by its plate": [
    "confounded",
    table(240, ({ place }) => {
      const group = place % 6;
      const isOnOddPlate = (group === 5) !== (Math.floor(place / 6) % 8 === 0);
      return {
        class: `c${group}`,
        signal: group % 5 ? 3 : 0,
        shift: 3 * isOnOddPlate,
        labels: { plate: `p${Number(isOnOddPlate)}` },
      };
    }),
  ],
  "days beside a harmless plate": [
    "confounded",
    table(120, ({ isCase, turn, seed }) => {
      const day = 2 * (turn % 5) + (isCase ^ (turn === 0));
      return { surroundings: day, labels: { plate: `p${turn % 3}`, date: spelt(day, seed) } };
    }),
  ],
  "totals that differ": [
    "confounded",
    table(100, ({ isCase, normal }) => ({ scale: (1 + 0.5 * isCase) * Math.exp(0.12 * normal()) })),
  ],
  "replicates in runs of rows": ["ungrouped-replicates", table(30, ({ place }) => Array(5).fill({ person: place }))],
  "two to four replicates behind a running id": [
    "ungrouped-replicates",
    table(40, ({ place, below }) =>
      Array.from({ length: 2 + below(3) }, (_, run) => ({ person: place, labels: { id: 4 * place + run } })),
    ),
  ],
};

export const SOUND_TABLES = {
  "twenty harmless columns": table(100, (one) => ({ signal: 1, labels: harmless(one, 20) })),
  "cases a little older, and more often men": table(200, ({ isCase, normal, uniform, below, seed }) => {
    const age = Math.round(55 + 5 * isCase + 10 * normal());
    const isMan = uniform() < 0.45 + 0.2 * isCase;
    const labels = { age, sex: isMan ? "M" : "F", date: spelt(below(200), seed) };
    return { signal: 1, shift: (age - 55) / 20 + 0.5 * isMan, labels };
  }),
  "many classes whose totals differ": table(144, ({ place, normal }) => ({
    class: `c${place % 12}`,
    signal: 3.5,
    scale: Math.exp(0.05 * (place % 12) + 0.08 * normal()),
  })),
  "markers so strong that they make the total": table(100, ({ isCase }) => ({ shift: 4 * isCase })),
  "a plate for nearly each": table(80, ({ below }) => ({ signal: 1, labels: { plate: `T${100 + below(300)}` } })),
  "sorted by class, and numbered": table(80, ({ place }) => ({
    class: place < 40 ? "control" : "case",
    signal: 1,
    labels: { "no.": place + 1 },
  })),
};

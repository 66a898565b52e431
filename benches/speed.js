// The defaults on large inputs, beside MALDIquant and scikit-learn, as a Markdown table. It writes about 5 GB of temporary files.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { generator } from "../tests/browser/designs.js";
import { scratch, unpacked } from "../tests/browser/site.js";
import { add } from "../tests/browser/support.js";
import { brukerStudy, largeStudy, largeTable, packed, peakLists } from "./inputs.js";
import { inBrowser, median, needsStudies, onFirstVisit, python, row, short } from "./support.js";
import { timed, timedCommand, withPage } from "./support.js";

/** Of the f32 values of the large study and the large table. */
const STUDY_MEGABYTES = (480 * 42_388 * 4) / 1e6;
const TABLE_MEGABYTES = (10_000 * 6000 * 4) / 1e6;
const OUTCOMES = Array.from("abcdefgh", (letter) => `drug_${letter}`);

/** Runs take turns, so that a slow spell of the machine falls on all alike. Each figure is a median. */
async function inTurns(rounds, runs) {
  const results = runs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, run] of runs.entries()) results[index].push(await run());
  }
  return results.map((all) => median(all, (one) => one.seconds));
}

function report(work, { seconds, megabytes }, comparison = "") {
  row(work, `${short(seconds)} s`, `${short(megabytes)} MB`, comparison);
}

const faster = (run, peer, name) => `${short(peer.seconds / run.seconds)} times as fast as ${name}`;
const longer = (run, other, name) => `${short(run.seconds / other.seconds)} times as long as ${name}`;
const matrices = (run, megabytes) => `${short(run.megabytes / megabytes)} times the matrix`;

async function profiles() {
  const study = largeStudy(480);
  const [zip, tar] = [packed(study, "zip"), packed(study, "tar.gz")];
  const [peer, command, browser, firstVisit, fromTar, fromZip] = await inTurns(3, [
    () => timed("Rscript", ["benches/peer/peak_table.R", study, join(scratch(), "table.csv")]),
    // Not after a browser, whose processes take a moment to end.
    () => timedCommand(["evaluate", study]),
    () => inBrowser(study),
    () => onFirstVisit(study),
    () => inBrowser(tar),
    () => inBrowser(zip),
  ]);
  report("The large study: MALDIquant, to a peak table", peer);
  report(
    "The large study, browser",
    browser,
    `${faster(browser, peer, "MALDIquant")}; ${matrices(browser, STUDY_MEGABYTES)}`,
  );
  report("The large study, first visit", firstVisit, faster(firstVisit, peer, "MALDIquant"));
  report("The large study, command line", command, faster(command, peer, "MALDIquant"));
  report("The large study as tar.gz, browser", fromTar);
  report("The large study as a zip, browser", fromZip, longer(fromZip, fromTar, "tar.gz"));
  const tenfold = await inBrowser(largeStudy(4800));
  const growth = `${longer(tenfold, browser, "the large study")}; ${matrices(tenfold, 10 * STUDY_MEGABYTES)}`;
  report("Ten times the large study, browser", tenfold, growth);
}

/** Eight simulated outcomes by subject. Each is the class but for the share `flipped`, and unknown for the share `gaps`. */
function outcomesSheet(study, { flipped, gaps }) {
  const { uniform } = generator(1);
  const rows = readFileSync(join(study, "samples.csv"), "utf8").trim().split("\n").slice(1);
  const classes = new Map(rows.map((row) => row.split(",")).map(([, group, subject]) => [subject, group]));
  const cell = (group) => (uniform() < gaps ? "" : (group === "control") === uniform() < flipped ? "R" : "S");
  const lines = [...classes].map(([subject, group]) => [subject, ...OUTCOMES.map(() => cell(group))].join(","));
  const path = join(scratch(), "outcomes.csv");
  writeFileSync(path, [`subject,${OUTCOMES}`, ...lines].join("\n"));
  return path;
}

async function panel() {
  const study = largeStudy(480);
  for (const [outcomes, title] of [
    [{ flipped: 0.1, gaps: 0 }, "eight outcomes that follow the class nine times in ten"],
    [{ flipped: 0.5, gaps: 0 }, "eight outcomes of pure noise"],
    [{ flipped: 0.1, gaps: 0.1 }, "the first eight, each with its own gaps"],
  ]) {
    const inputs = ["evaluate", study, outcomesSheet(study, outcomes)];
    const oneByOne = () => OUTCOMES.map((outcome) => timedCommand([...inputs, "--class-column", outcome]));
    const [together, apart] = await inTurns(3, [
      () => timedCommand([...inputs, "--outcomes", OUTCOMES.join(",")]),
      () => ({ seconds: oneByOne().reduce((sum, run) => sum + run.seconds, 0) }),
    ]);
    report(`The large study, a panel of ${title}`, together, longer(together, apart, "eight runs"));
  }
}

function reading(archive) {
  return withPage({}, async (page, memory) => {
    const [empty, start] = [memory("VmRSS"), performance.now()];
    await add(page, archive);
    await page.getByRole("heading", { name: /^480 spectra/ }).waitFor();
    return { seconds: (performance.now() - start) / 1000, megabytes: memory("VmHWM") - empty };
  });
}

async function bruker() {
  const [zip, tar] = [packed(brukerStudy(), "zip"), packed(brukerStudy(), "tar.gz")];
  const [fromTar, fromZip] = await inTurns(3, [() => reading(tar), () => reading(zip)]);
  report("Reading a zip of 480 Bruker spectra, browser", fromZip, longer(fromZip, fromTar, "tar.gz"));
}

function classes() {
  const table = join(unpacked("micromass"), "matrix.csv");
  const peer = timed(python, ["benches/peer/classify.py", table]);
  const usual = timedCommand(["evaluate", table]);
  const auto = timedCommand(["evaluate", table, "--method", "auto"]);
  report("`micromass`: scikit-learn, four classifiers", peer);
  report("`micromass`, command line", usual, faster(usual, peer, "scikit-learn"));
  report("`micromass`, `auto`", auto, longer(auto, peer, "scikit-learn"));
}

async function tables() {
  const once = ["--method", "auto", "--repeats", "1"];
  report("1,000 rows of the large table, `auto`, one repeat", timedCommand(["evaluate", largeTable(1000), ...once]));
  report("10,000 rows of the large table, command line", timedCommand(["evaluate", largeTable(10_000)]));
  const browser = await inBrowser(largeTable(10_000));
  report("10,000 rows of the large table, browser", browser, matrices(browser, TABLE_MEGABYTES));
}

async function lists() {
  const evaluating = (classes) => () => timedCommand(["evaluate", peakLists(classes, 10), "--repeats", "1"]);
  const [few, many] = await inTurns(3, [evaluating(10), evaluating(100)]);
  report("100 classes of 10 peak lists, one repeat", many, longer(many, few, "10 classes"));
}

function download() {
  const names = ["index.html", "service-worker.js", ...readdirSync("dist/assets").map((name) => `assets/${name}`)];
  const bytes = names.reduce((sum, name) => sum + gzipSync(readFileSync(join("dist", name))).length, 0);
  row("First load", "", "", `${short(bytes / 1e6)} MB with gzip`);
}

needsStudies();
row("Work", "Time", "Peak memory", "Comparison");
row("---", "---", "---", "---");
for (const [name, measure] of Object.entries({ profiles, panel, bruker, classes, tables, lists, download })) {
  if (process.argv.length === 2 || process.argv.includes(name)) await measure();
}

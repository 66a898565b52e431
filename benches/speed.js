// The defaults on large inputs, beside MALDIquant and scikit-learn, as a Markdown table.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { generator } from "../tests/browser/designs.js";
import { scratch, unpacked } from "../tests/browser/site.js";
import { add } from "../tests/browser/support.js";
import { brukerStudy, largeStudy, largeTable, packed } from "./inputs.js";
import { inBrowser, median, needsStudies, python, row, short, timed, timedCommand, withPage } from "./support.js";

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

async function profiles() {
  const study = largeStudy(480);
  const [zip, tar] = [packed(study, "zip"), packed(study, "tar.gz")];
  const [peer, command, browser, fromTar, fromZip] = await inTurns(3, [
    () => timed("Rscript", ["benches/peer/peak_table.R", study, join(scratch(), "table.csv")]),
    // Not after a browser, whose processes take a moment to end.
    () => timedCommand(["evaluate", study]),
    () => inBrowser(study),
    () => inBrowser(tar),
    () => inBrowser(zip),
  ]);
  report("The large study: MALDIquant, to a peak table", peer);
  report("The large study, browser", browser, faster(browser, peer, "MALDIquant"));
  report("The large study, command line", command, faster(command, peer, "MALDIquant"));
  report("The large study as tar.gz, browser", fromTar);
  report("The large study as a zip, browser", fromZip, longer(fromZip, fromTar, "tar.gz"));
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
  report("10,000 rows of the large table, browser", await inBrowser(largeTable(10_000)));
}

function download() {
  const names = ["index.html", "service-worker.js", ...readdirSync("dist/assets").map((name) => `assets/${name}`)];
  const bytes = names.reduce((sum, name) => sum + gzipSync(readFileSync(join("dist", name))).length, 0);
  row("First load", "", "", `${short(bytes / 1e6)} MB with gzip`);
}

needsStudies();
row("Work", "Time", "Peak memory", "Comparison");
row("---", "---", "---", "---");
for (const [name, measure] of Object.entries({ profiles, panel, bruker, classes, tables, download })) {
  if (process.argv.length === 2 || process.argv.includes(name)) await measure();
}

// The large study, from files to a validated result, beside the MALDIquant workflow. Each figure is a median.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { scratch, shared } from "../tests/browser/site.js";
import { SPA, SPA_FLAGS, inBrowser, largeStudy, needsShared, show, showRun } from "./support.js";
import { median, timed, timedCommand } from "./support.js";

const ROUNDS = 5;

needsShared();
const study = largeStudy(480);
const RUNS = {
  "MALDIquant, before any classifier": () =>
    timed("Rscript", [join(shared, "peer", "peak_table.R"), study, join(scratch(), "out")]),
  "Command line, SPA with 10 markers": () => timedCommand(["evaluate", study, ...SPA_FLAGS]),
  "Browser, SPA with 10 markers": () => inBrowser(study, SPA),
  "Browser, the defaults": () => inBrowser(study, {}),
  "Browser, SPA with 1,000 permutations": () => inBrowser(study, { ...SPA, permutations: 1000 }),
};

// Taking turns, so that a slow spell of the machine falls on all alike.
const runs = Object.keys(RUNS).map(() => []);
for (let round = 0; round < ROUNDS; round++) {
  for (const [index, run] of Object.values(RUNS).entries()) runs[index].push(await run());
}
const middle = runs.map((all) => median(all, (run) => run.seconds));
const [peer, command] = middle;
for (const [index, title] of Object.keys(RUNS).entries()) {
  const [run, times] = [middle[index], runs[index].map((one) => one.seconds)];
  const spread = [Math.min(...times), "to", Math.max(...times), "s"];
  showRun(title, run, "|", ...spread, "|", peer.seconds / run.seconds, "times as fast");
}

const matrix = new Float32Array(480 * 42388).fill(1);
const target = matrix.slice();
const copies = Array.from({ length: ROUNDS }, () => {
  const start = performance.now();
  target.set(matrix);
  return (performance.now() - start) / 1000;
});
const spectra = join(study, "spectra");
const text = readdirSync(spectra).reduce((sum, name) => sum + statSync(join(spectra, name)).size, 0);
const stage = (word) => command.stages.find(([title]) => title.startsWith(word))[1];
show("Copying memory, one core", matrix.byteLength / median(copies) / 1e9, "GB/s");
show("Reading text, command line", text / stage("Reading") / 1e9, "GB/s");
show("Preparing the matrix, command line", matrix.byteLength / stage("Preparing") / 1e9, "GB/s");

// The large study, from files to a validated result, beside the MALDIquant workflow. Each figure is a median of three.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { scratch, shared } from "../tests/browser/site.js";
import { SPA, SPA_FLAGS, inBrowser, largeStudy, needsShared, show, showRun } from "./support.js";
import { thrice, timed, timedCommand } from "./support.js";

needsShared();
const study = largeStudy(480);
const peer = await thrice(() =>
  timed("Rscript", [join(shared, "peer", "peak_table.R"), study, join(scratch(), "out")]),
);
const against = (run) => ["|", peer.seconds / run.seconds, "times as fast"];
showRun("MALDIquant, before any classifier", peer);

const command = await thrice(() => timedCommand(["evaluate", study, ...SPA_FLAGS]));
showRun("Command line, SPA with 10 markers", command, ...against(command));
for (const [title, settings] of [
  ["SPA with 10 markers", SPA],
  ["the defaults", {}],
  ["SPA with 1,000 permutations", { ...SPA, permutations: 1000 }],
]) {
  const run = await thrice(() => inBrowser(study, settings));
  showRun(`Browser, ${title}`, run, ...against(run));
}

const matrix = new Float32Array(480 * 42388).fill(1);
const target = matrix.slice();
const copy = await thrice(() => {
  const start = performance.now();
  target.set(matrix);
  return { seconds: (performance.now() - start) / 1000 };
});
const spectra = join(study, "spectra");
const text = readdirSync(spectra).reduce((sum, name) => sum + statSync(join(spectra, name)).size, 0);
const stage = (word) => command.stages.find(([title]) => title.startsWith(word))[1];
show("Copying memory, one core", matrix.byteLength / copy.seconds / 1e9, "GB/s");
show("Reading text, command line", text / stage("Reading") / 1e9, "GB/s");
show("Preparing the matrix, command line", matrix.byteLength / stage("Preparing") / 1e9, "GB/s");

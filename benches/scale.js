// Time and memory as a study grows tenfold, in spectra and in points. It writes about 4 GB of temporary files.
import { simulated } from "../tests/browser/site.js";
import { SPA, SPA_FLAGS, inBrowser, largeStudy, needsShared, showRun, timedCommand } from "./support.js";

needsShared();
for (const [title, study] of [
  ["480 × 42,388", largeStudy(480)],
  ["4,800 × 42,388", largeStudy(4800)],
  ["216 × 36,000, simulated", simulated("serum", 108, ["--points", 36_000], "release")],
  ["216 × 360,000, simulated", simulated("serum", 108, ["--points", 360_000], "release")],
]) {
  showRun(`${title}: command line`, timedCommand(["evaluate", study, ...SPA_FLAGS]));
  showRun(`${title}: browser`, await inBrowser(study, SPA));
  showRun(`${title}: browser, defaults`, await inBrowser(study, {}));
}

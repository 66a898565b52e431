// Time and memory of the defaults as a study grows tenfold. It writes about 4 GB of temporary files.
import { largeStudy, largeTable, peakLists } from "./inputs.js";
import { needsStudies, row, short, timedCommand } from "./support.js";

const GROWTH = {
  spectra: ["480 to 4,800 spectra of the large study", () => [largeStudy(480), largeStudy(4800)]],
  rows: ["1,000 to 10,000 rows of the large table", () => [largeTable(1000), largeTable(10_000)]],
  lists: ["400 to 4,000 peak lists of 4 classes", () => [peakLists(4, 100), peakLists(4, 1000)]],
};

needsStudies();
row("Growth", "Time", "Peak memory");
row("---", "---", "---");
for (const [name, [title, inputs]] of Object.entries(GROWTH)) {
  if (process.argv.length > 2 && !process.argv.includes(name)) continue;
  const runs = inputs().map((input) => timedCommand(["evaluate", input]));
  const both = (figure) => runs.map((run) => short(run[figure])).join(" to ");
  row(title, `${both("seconds")} s`, `${both("megabytes")} MB`);
}

// The benchmarks' large inputs. They are kept between runs, since making them takes longer than timing them.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { generator } from "../tests/browser/designs.js";
import { scratch, unpacked } from "../tests/browser/site.js";
import { python } from "./support.js";

function kept(name, write) {
  const path = join(tmpdir(), "peakprint-benchmarks", name);
  if (!existsSync(path)) {
    console.log(`Making ${path}`);
    mkdirSync(dirname(path), { recursive: true });
    const unfinished = join(scratch(), name);
    write(unfinished);
    renameSync(unfinished, path);
  }
  return path;
}

function madeFrom(study, kind, count) {
  return (path) => execFileSync(python, ["benches/large_inputs.py", kind, unpacked(study), String(count), path]);
}

export function largeStudy(spectra) {
  return kept(`study-${spectra}`, madeFrom("pancreas", "study", spectra));
}

export function largeTable(rows) {
  return kept(`table-${rows}.csv`, madeFrom("driams-penicillin", "table", rows));
}

/** Five copies of the 96 spectra of `species`. */
export function brukerStudy() {
  return kept("bruker-480", (path) => {
    const species = unpacked("species");
    for (let copy = 1; copy <= 5; copy++) cpSync(species, join(path, `plate${copy}`), { recursive: true });
  });
}

/** The ending is "zip" or "tar.gz". */
export function packed(folder, ending) {
  const tool = ending === "zip" ? "zipfile" : "tarfile";
  return kept(`${basename(folder)}.${ending}`, (path) =>
    execFileSync(python, ["-m", tool, "-c", path, basename(folder)], { cwd: dirname(folder) }),
  );
}

/** Simulated organisms, each with 60 peaks of its own, as one long table of peak lists. */
export function peakLists(classes, each) {
  return kept(`lists-${classes}-${each}.csv`, (path) => {
    const { normal } = generator(classes);
    const lines = ["sample,class,mz,intensity"];
    for (let organism = 0; organism < classes; organism++) {
      const { uniform } = generator(1000 + organism);
      const peaks = Array.from({ length: 60 }, () => ({
        mz: 2000 + 25 * Math.floor(500 * uniform()),
        size: uniform(),
      }));
      const distinct = peaks.filter((peak, place) => peaks.findIndex(({ mz }) => mz === peak.mz) === place);
      for (let member = 0; member < each; member++) {
        for (const { mz, size } of distinct.toSorted((a, b) => a.mz - b.mz)) {
          const found = [mz * (1 + 1e-4 * normal()), 100 * Math.exp(3 * size + 0.5 * normal())];
          lines.push(`o${organism}m${member},o${organism},${found.map((value) => value.toFixed(2)).join(",")}`);
        }
      }
    }
    writeFileSync(path, lines.join("\n"));
  });
}

/** Makes every subject of a simulated study a class of its own. */
export function asReferences(study) {
  const rows = readFileSync(join(study, "samples.csv"), "utf8").trim().split("\n").slice(1);
  const references = rows.map((row) => row.split(",")[0]).map((file) => `${file},${basename(file, ".txt")}`);
  writeFileSync(join(study, "samples.csv"), ["file,class", ...references].join("\n"));
  return study;
}

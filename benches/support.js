// What the benchmarks share: studies, a page with a stopwatch, and the output.
import { chromium } from "@playwright/test";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { stop } from "../scripts/shell.js";
import { commandPath, launchOptions, serve, shared, unpacked } from "../tests/browser/site.js";
import { linkWith, visit } from "../tests/browser/support.js";

/** Debian's packages serve its own Python, which may not be the first on the path. */
export const python = process.env.PYTHON ?? "/usr/bin/python3";
export const SPA = { method: "spa", markers: 10 };
export const SPA_FLAGS = ["--method", "spa", "--markers", "10"];

export function needsShared() {
  if (!existsSync(shared)) stop("This benchmark needs the real studies in ../shared.");
  console.log(`${cpus().length} cores of ${cpus()[0].model}\n`);
}

/** Kept between runs, since making it takes longer than the benchmark. */
export function largeStudy(spectra) {
  const folder = join(tmpdir(), `peakprint-large-${spectra}`);
  if (!existsSync(join(folder, "samples.csv"))) {
    console.log(`Making ${folder}`);
    execFileSync(python, [join(shared, "peer", "large_study.py"), unpacked("pancreas"), folder, String(spectra)]);
  }
  return folder;
}

export function show(measure, ...values) {
  const spelt = values.map((value) => (typeof value === "number" ? String(Number(value.toPrecision(3))) : value));
  console.log(measure.padEnd(48) + spelt.join(" "));
}

export function median(values, key = (value) => value) {
  return values.toSorted((a, b) => key(a) - key(b))[values.length >> 1];
}

/** Wall time and peak memory, by GNU time. */
export function timed(program, args) {
  const { status, stderr } = spawnSync("time", ["-f", "%e %M", program, ...args], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (status !== 0) stop(`${program} failed: ${stderr}`);
  const [seconds, kilobytes] = stderr.trim().split("\n").at(-1).split(" ").map(Number);
  const stages = Array.from(stderr.matchAll(/^time: (.*): (\S+) s$/gm), ([, title, time]) => [title, Number(time)]);
  return { seconds, megabytes: kilobytes * 0.001024, stages };
}

export function timedCommand(args) {
  return timed(commandPath("release"), [...args, "--timings"]);
}

/** A new browser for each use. `memory(field)` reads the tab's process, which holds the workers too. */
export async function withPage(settings, use) {
  const [site, browser] = [await serve(), await chromium.launch(launchOptions)];
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(120_000);
  await visit(page, site, linkWith({}, settings));
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.waitForTimeout(1000);
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const status = ({ id }) => readFileSync(`/proc/${id}/status`, "utf8");
  const memory = (field) => {
    const tabs = processInfo.filter(({ type }) => type === "renderer").map(status);
    return Math.max(...tabs.map((text) => Number(text.match(new RegExp(`${field}:\\s+(\\d+)`))[1]))) * 0.001024;
  };
  try {
    return await use(page, memory);
  } finally {
    await browser.close();
    site.close();
  }
}

/** From the files' arrival to the headline figure, with "Run analysis" pressed as soon as it can be. */
export async function timedAnalysis(page, memory, study) {
  const empty = memory("VmRSS");
  await page.evaluate(() => {
    window.timing = new Promise((resolve, reject) => {
      const marks = new Map();
      const mark = (title) => marks.has(title) || marks.set(title, performance.now() / 1000);
      addEventListener("change", () => mark("Reading files"), { capture: true, once: true });
      const observer = new MutationObserver(() => {
        const [title, error] = [".working p", ".toast.error"].map((one) => document.querySelector(one)?.textContent);
        if (title && title !== "Working") mark(title);
        if (error) reject(new Error(error));
        if (!document.querySelector("[data-testid=balanced-accuracy]")) {
          const button = document.querySelector("[data-testid=run]:enabled");
          if (button && !marks.has("Fitting the preparation")) {
            mark("Fitting the preparation");
            button.click();
          }
          return;
        }
        observer.disconnect();
        const [titles, times] = [[...marks.keys()], [...marks.values(), performance.now() / 1000]];
        resolve({ seconds: times.at(-1) - times[0], stages: titles.map((one, i) => [one, times[i + 1] - times[i]]) });
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    });
  });
  await page.getByTestId("folder").setInputFiles(study);
  const timing = await page.evaluate(() => window.timing);
  await page.locator("[data-chart=fingerprint] canvas").waitFor();
  return { ...timing, megabytes: memory("VmHWM") - empty, empty };
}

export function inBrowser(study, settings) {
  return withPage(settings, (page, memory) => timedAnalysis(page, memory, study));
}

export function showRun(title, { seconds, megabytes, stages, empty }, ...more) {
  show(title, seconds, "s,", megabytes, "MB", ...(empty ? ["above the empty page's", empty, "MB"] : []), ...more);
  for (const [stage, time] of stages) show(`  ${stage}`, time, "s");
}

// What the benchmarks share: studies, a page with a stopwatch, and the output.
import { chromium } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { cpus } from "node:os";
import { stop } from "../scripts/shell.js";
import { commandPath, launchOptions, serve, studies } from "../tests/browser/site.js";
import { visit } from "../tests/browser/support.js";

/** Debian's packages serve its own Python, which may not be the first on the path. */
export const python = process.env.PYTHON ?? "/usr/bin/python3";

export function needsStudies() {
  if (!existsSync(studies)) stop("This benchmark needs the real studies. Point PEAKPRINT_STUDIES at their folder.");
  console.log(`${cpus().length} cores of ${cpus()[0].model}\n`);
}

export function short(value) {
  return Number(value.toPrecision(3)).toLocaleString("en");
}

export function row(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function show(measure, ...values) {
  const spelt = values.map((value) => (typeof value === "number" ? short(value) : value));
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
  return { seconds, megabytes: kilobytes * 0.001024 };
}

export function timedCommand(args) {
  return timed(commandPath("release"), args);
}

/** As it is by the time that a user has found the files: kept for use offline, and done with its rehearsal. */
async function settle(page) {
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.waitForTimeout(1000);
  const isRehearsal = (worker) => worker.evaluate(() => self.name === "rehearsal").catch(() => false);
  while ((await Promise.all(page.workers().map(isRehearsal))).includes(true)) await page.waitForTimeout(100);
}

/** A new browser for each use. `memory(field)` reads the tab's process, which holds the workers too. */
export async function withPage({ isSettled = true }, use) {
  const [site, browser] = [await serve(), await chromium.launch(launchOptions)];
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  page.setDefaultTimeout(300_000);
  await visit(page, site);
  if (isSettled) await settle(page);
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
      let start, hasPressed;
      addEventListener("change", () => (start = performance.now()), { capture: true, once: true });
      const observer = new MutationObserver(() => {
        const error = document.querySelector(".toast.error");
        if (error) reject(new Error(error.textContent));
        const button = document.querySelector("[data-testid=run]:enabled");
        if (button && !hasPressed) {
          hasPressed = true;
          button.click();
        }
        if (!document.querySelector("[data-testid=balanced-accuracy]")) return;
        observer.disconnect();
        resolve((performance.now() - start) / 1000);
      });
      observer.observe(document.body, { subtree: true, childList: true, attributes: true, characterData: true });
    });
  });
  await page.getByTestId(statSync(study).isDirectory() ? "folder" : "files").setInputFiles(study);
  const seconds = await page.evaluate(() => window.timing);
  await page.locator("[data-chart=fingerprint] canvas").first().waitFor();
  return { seconds, megabytes: memory("VmHWM") - empty };
}

export function inBrowser(study) {
  return withPage({}, (page, memory) => timedAnalysis(page, memory, study));
}

/** The files come the moment that the page is up, and the time that the browser takes to hand them over counts too. */
export function onFirstVisit(study) {
  return withPage({ isSettled: false }, async (page, memory) => {
    const start = performance.now();
    const { megabytes } = await timedAnalysis(page, memory, study);
    return { seconds: (performance.now() - start) / 1000, megabytes };
  });
}

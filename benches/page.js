// How the page responds: first load, redrawing, zoom and pan, cancel, and each method's time on a real study.
import { execFileSync } from "node:child_process";
import { readFileSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { unpacked } from "../tests/browser/site.js";
import { add, click, idle, set, unfold } from "../tests/browser/support.js";
import { SPA, inBrowser, largeStudy, median, needsShared, show, timedAnalysis, withPage } from "./support.js";

/** Milliseconds from a field's change to the next drawing of the fingerprint. */
function redraw(field, value) {
  return field.evaluate((input, text) => {
    const [start, prototype] = [performance.now(), CanvasRenderingContext2D.prototype];
    const { fillText } = prototype;
    input.value = text;
    input.dispatchEvent(new Event("change"));
    return new Promise((resolve) => {
      prototype.fillText = function (...args) {
        fillText.apply(this, args);
        if (!this.canvas.closest("[data-chart=fingerprint]")) return;
        prototype.fillText = fillText;
        queueMicrotask(() => resolve(performance.now() - start));
      };
    });
  }, String(value));
}

/** One key on every frame: in, sideways and out again. */
async function zoomAndPan(page, chart) {
  const canvas = page.locator(`[data-chart=${chart}] canvas`);
  await canvas.scrollIntoViewIfNeeded();
  const { rate, longest } = await canvas.evaluate(async (element) => {
    const round = ["+", "ArrowRight", "ArrowLeft", "-"].flatMap((key) => Array(6).fill(key));
    const times = [await new Promise(requestAnimationFrame)];
    for (const key of Array(5).fill(round).flat()) {
      element.dispatchEvent(new KeyboardEvent("keydown", { key }));
      times.push(await new Promise(requestAnimationFrame));
    }
    const gaps = times.slice(1).map((time, i) => time - times[i]);
    return { rate: (1000 * gaps.length) / (times.at(-1) - times[0]), longest: Math.max(...gaps) };
  });
  show(`Zoom and pan: ${chart}`, rate, "frames/s, longest frame", longest, "ms");
}

needsShared();
const files = readdirSync("dist", { recursive: true }).map((name) => join("dist", name));
const packed = files.filter((file) => statSync(file).isFile()).map((file) => gzipSync(readFileSync(file)).length);
show("First load, gzip", String(packed.reduce((sum, size) => sum + size)), "bytes");
const text = execFileSync("npx", ["wasm-dis", "www/wasm/peakprint.wasm"], { encoding: "utf8", maxBuffer: 1 << 29 });
show(
  "SIMD arithmetic in the wasm",
  String(text.match(/\((f32x4|f64x2)\.(add|sub|mul|p?min|p?max|sqrt)/g).length),
  "instructions",
);

await withPage(SPA, async (page, memory) => {
  await page.evaluate(() => {
    window.longTasks = [];
    const keep = (list) => window.longTasks.push(...list.getEntries().map((task) => task.duration));
    new PerformanceObserver(keep).observe({ type: "longtask" });
  });
  const showTasks = async (when) => {
    const tasks = await page.evaluate(() => window.longTasks.splice(0));
    show(`Tasks over 50 ms, ${when}`, tasks.length, "- longest", Math.max(0, ...tasks), "ms");
  };
  await timedAnalysis(page, memory, largeStudy(480));
  await idle(page);
  await showTasks("files to result");
  for (const [method, label] of [
    ["spa", "Number of markers"],
    ["spa", "Sparsity λ"],
    ["refined", "Number of markers"],
  ]) {
    await set(page, { Method: method });
    const times = [];
    for (const value of [5, 20, 8, 30, 12]) {
      await idle(page);
      times.push(await redraw(page.getByLabel(label), value));
    }
    show(`Redraw: ${method}, ${label}`, median(times), "ms, longest", Math.max(...times), "ms");
  }
  await zoomAndPan(page, "fingerprint");
  await click(page, "Prepare");
  await zoomAndPan(page, "spectrum");
  await click(page, "Data");
  await zoomAndPan(page, "gel");
  await showTasks("redrawing, zoom and pan");

  await unfold(page, "Settings");
  await set(page, { Permutations: 1000 });
  await page.getByTestId("run").click();
  await page.waitForTimeout(1500);
  const start = performance.now();
  await click(page, "Cancel");
  show("Cancel", performance.now() - start, "ms");
});

const breast = unpacked("breast");
await withPage({ prepare: { preset: "auto" } }, async (page) => {
  await add(page, breast, "folder");
  const start = performance.now();
  await click(page, "Prepare");
  show("breast: one automatic choice of preparation", (performance.now() - start) / 1000, "s");
});
for (const method of ["refined", "spa", "lasso", "l1-svm", "common-peaks", "scale-space", "dense", "auto"]) {
  show(`breast: ${method}, files to result`, (await inBrowser(breast, { method })).seconds, "s");
}

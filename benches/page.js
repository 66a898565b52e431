// How the page responds: redrawing, zoom and pan, cancel, exploring and classifying.
import { join } from "node:path";
import { peakprint, scratch, simulated, unpacked } from "../tests/browser/site.js";
import { add, click, idle, unfold, set } from "../tests/browser/support.js";
import { asReferences, largeStudy } from "./inputs.js";
import { median, needsStudies, show, timedAnalysis, withPage } from "./support.js";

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
  const canvas = page.locator(`[data-chart=${chart}] canvas[role=img]`).last();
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

async function showSeconds(title, work) {
  const start = performance.now();
  await work();
  show(title, (performance.now() - start) / 1000, "s");
}

async function drawing(page, memory) {
  await timedAnalysis(page, memory, largeStudy(480));
  const times = [];
  for (const value of [5, 20, 8, 30, 12]) {
    await idle(page);
    times.push(await redraw(page.getByLabel("Number of markers"), value));
  }
  show("Redraw for a new number of markers", median(times), "ms, longest", Math.max(...times), "ms");
  await zoomAndPan(page, "fingerprint");
  await click(page, "Data");
  // The files 100.txt to 199.txt, and a few more.
  await page.getByLabel("Filter the spectra").fill("spectra/1");
  await page.getByLabel("Select all that match").check();
  await page.getByRole("button", { name: /^View/ }).first().click();
  await idle(page);
  await zoomAndPan(page, "spectra");
  await click(page, "Close viewer");

  await unfold(page, "Settings");
  await set(page, { Permutations: 1000 });
  await page.getByTestId("run").click();
  await page.waitForTimeout(1500);
  await showSeconds("Cancel", () => click(page, "Cancel"));
}

async function exploring(page) {
  await add(page, unpacked("mrsa-taiwan"), "folder");
  await showSeconds("Explore mrsa-taiwan", async () => {
    await click(page, "Explore");
    await page.locator("[data-chart=dendrogram] canvas").waitFor();
  });
}

async function classifying(page) {
  const plate = join(simulated("serum", 192, ["--seed", 2], "release"), "spectra");
  const [model, library] = [join(scratch(), "model.json"), join(scratch(), "library.json")];
  peakprint(["train", simulated("serum", 100, [], "release"), "--out", model], "release");
  const references = asReferences(simulated("serum", 2500, [], "release"));
  peakprint(["train", references, "--method", "library", "--out", library], "release");
  for (const [title, file] of Object.entries({ "a model": model, "5,000 references": library })) {
    await add(page, file);
    await showSeconds(`A plate of 384 against ${title}`, () => add(page, plate, "folder"));
    await click(page, "Remove");
  }
}

needsStudies();
for (const measure of [drawing, exploring, classifying]) {
  if (process.argv.length === 2 || process.argv.includes(measure.name)) await withPage({}, measure);
}

// Identification: a library is built, kept and used.
import axe from "axe-core";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { archiveOf, peakprint, scratch } from "./site.js";
import { add, callsOf, callsShown, click, downloadFrom, expect, idle, MARKUP } from "./support.js";
import { needsStudies, rowsOf, save, test, visit } from "./support.js";

function uniform(...seeds) {
  const wave = 43758.5453 * Math.sin(seeds.reduce((sum, seed) => 31.7 * sum + seed, 1));
  return wave - Math.floor(wave);
}

function file(name, text) {
  return { name, mimeType: "text/csv", buffer: Buffer.from(text) };
}

/** Species 3 is a twin of species 2. */
function peakList(name, species, measurement, peaks = 40) {
  const kind = species === 3 ? 2 : species;
  const rows = Array.from({ length: peaks }, (_, peak) => {
    const height = (1 + 30 * uniform(kind, peak, 1) ** 3) * (1 + uniform(species, peak, measurement, 2));
    return `${(3000 + 250 * peak + 200 * uniform(kind, peak)).toFixed(2)},${height.toFixed(2)}`;
  });
  return file(`${name}.csv`, ["m/z,intensity", ...rows].join("\n"));
}

const CLASSES = ["Alpha", MARKUP.replaceAll('"', "'"), "Gamma", "Delta"];

/** Four of each class, and one more of Gamma that is labelled Alpha. */
function references() {
  const lists = CLASSES.flatMap((name, species) =>
    [0, 1, 2, 3].map((measurement) => [peakList(`r${species}x${measurement}`, species, measurement), name]),
  );
  lists.push([peakList("wrong", 2, 7), "Alpha"]);
  const sheet = ["file,class", ...lists.map(([list, name]) => `${list.name},${name}`)].join("\n");
  return [...lists.map(([list]) => list), file("samples.csv", sheet)];
}

const RUN = [peakList("known", 1, 9), peakList("twin", 2, 9), peakList("unknown", 8, 9), peakList("weak", 0, 9, 3)];

async function build(page, site) {
  await visit(page, site);
  await click(page, "Identify organisms");
  await add(page, references());
  await click(page, "Add them to the library");
}

function steps(page) {
  return page.getByRole("navigation", { name: "Steps" }).getByRole("button").allTextContents();
}

async function expectAccessible(page) {
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => window.axe.run())).violations).toEqual([]);
}

test("a mislabelled reference is pointed out, and every change to it can be undone", async ({ page, site }) => {
  await build(page, site);
  expect(await steps(page)).toEqual(["1References", "2Identify"]);
  await expect(page.getByText("Is it mislabelled?")).toBeVisible();
  await expect(page.getByText("cannot always be told apart")).toContainText("Delta / Gamma");
  await expect(page.locator("[data-chart=reference] canvas")).toBeVisible();
  await expectAccessible(page);
  await page.getByLabel("Search the references").fill("wrong");
  const found = async () => (await rowsOf(page, "References")).map((cells) => cells[1].trim());
  await page.getByLabel("New class of the reference").fill("Gamma");
  for (const [button, after] of Object.entries({ "Rename it": ["Gamma"], "Remove it": [], "Keep it": ["Alpha"] })) {
    await click(page, button);
    expect(await found()).toEqual(after);
    await click(page, "Undo");
    expect(await found()).toEqual(["Alpha ? Held back"]);
  }
  const exported = await save(page, "Peak lists");
  expect(peakprint(["evaluate", exported, "--method", "library"]).subjects).toBe(17);
});

test("a run has four outcomes, which a project and a classifier page keep", async ({ page, site, browser }) => {
  await build(page, site);
  await click(page, "Identify samples");
  await add(page, RUN);
  const answers = (await rowsOf(page, "Calls")).map((cells) => cells[1]);
  const expected = [`Identified ${CLASSES[1]}`, "One of close relatives", "No match", "No usable spectrum"];
  expected.forEach((words, row) => expect(answers[row]).toContain(words));
  await expect(page.locator("[data-chart=mirror] canvas")).toBeVisible();
  await expectAccessible(page);
  const report = await downloadFrom(page, page.getByRole("button", { name: "Save the run’s report" }));
  expect(readFileSync(report, "utf8")).not.toContain("<img");

  const [project, classifier] = [await save(page, "Project"), await save(page, "Classifier page")];
  await click(page, "Start over");
  await add(page, project);
  expect((await rowsOf(page, "Calls")).map((cells) => cells[1])).toEqual(answers);

  const fromDisk = await browser.newPage();
  await fromDisk.goto(pathToFileURL(classifier).href);
  await fromDisk.getByText("Drop new spectra here").waitFor();
  await idle(fromDisk);
  expect(await steps(fromDisk)).toEqual(["Classify"]);
  await add(fromDisk, RUN);
  expect((await rowsOf(fromDisk, "Calls")).map((cells) => cells[1])).toEqual(answers);
  await fromDisk.close();
});

test("a real library says no match, draws the plate, and learns a reference", async ({ page, site }) => {
  needsStudies();
  const [study, library] = [archiveOf("species"), join(scratch(), "library.json")];
  peakprint(["train", study, "--method", "library", "--leave-out", "species1", "--out", library]);
  await visit(page, site);
  await add(page, library);
  await add(page, study);
  const calls = await page.evaluate(callsShown);
  expect(calls).toEqual(callsOf(peakprint(["classify", library, study])));
  expect(calls[0][1]).toBeNull();
  await expect(page.locator("[data-chart=plate-map] canvas")).toBeVisible();
  expect(await rowsOf(page, "Matches")).toHaveLength(3);
  await page.getByLabel("Class of the new reference").fill("species1");
  await click(page, "Add as a reference");
  expect((await page.evaluate(callsShown))[0][1]).toBe("species1");
  expect(peakprint(["classify", await save(page, "Library"), study]).subjects[0].class).toBe("species1");
  await expect(page.getByText("Treat it as patient data")).toBeVisible();
});

// A technician's day: runs, and a library that grows.
import { join } from "node:path";
import { archiveOf, peakprint, scratch, simulated } from "./site.js";
import { add, callsOf, callsShown, click, expect, needsStudies, rowsOf, save, set, test, visit } from "./support.js";

test("each drop is a run, which can be filtered, renamed and removed", async ({ page, site }) => {
  const [study, model] = [simulated("serum", 20, ["--points", 2000]), join(scratch(), "model.json")];
  peakprint(["train", study, "--repeats", 1, "--out", model]);
  await visit(page, site);
  await add(page, model);
  await add(page, join(study, "spectra"), "folder");
  await expect(page.getByText("40 spectra are grouped into 20 subjects")).toBeVisible();
  await expect(page.locator("[data-code=seen-in-training]")).toBeVisible();
  await expect(page.locator("[data-chart=mirror] canvas")).toBeVisible();
  await page.getByLabel("Filter the calls").fill("p07");
  expect(await rowsOf(page, "Calls")).toHaveLength(1);
  await set(page, { "Name of the run": "Monday" });
  await add(page, join(study, "unlabelled"), "folder");
  await page.getByRole("region", { name: "Run 1: Monday" }).getByRole("button", { name: "Remove" }).click();
  await expect(page.getByRole("region", { name: /^Run / })).toHaveCount(1);
  await expect(page.getByText("6 classified, 0 refused")).toBeVisible();
});

test("a real library says no match, draws the plate, and learns a reference", async ({ page, site }) => {
  needsStudies();
  const [study, library] = [archiveOf("species"), join(scratch(), "library.json")];
  peakprint(["train", study, "--method", "library", "--repeats", 1, "--leave-out", "species1", "--out", library]);
  await visit(page, site);
  await add(page, library);
  await expect(page.getByText("Treat it as patient data")).toBeVisible();
  await add(page, study);
  const calls = await page.evaluate(callsShown);
  expect(calls).toEqual(callsOf(peakprint(["classify", library, study])));
  expect(calls[0][1]).toBeNull();
  await expect(page.locator("[data-chart=plate-map] canvas")).toBeVisible();
  expect(await rowsOf(page, "Matches")).toHaveLength(3);
  await page.getByLabel("Class of the new reference").fill("species1");
  await click(page, "Add as a reference");
  expect(peakprint(["classify", await save(page, "Model"), study]).subjects[0].class).toBe("species1");
});

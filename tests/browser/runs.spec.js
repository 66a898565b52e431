// A technician's day: runs of new spectra.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { generator } from "./designs.js";
import { filesIn, peakprint, scratch, simulated } from "./site.js";
import { add, click, expect, rowsOf, run, set, test, unfold, visit } from "./support.js";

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

test("patients named like replicates are called apart, and joined only on request", async ({ page, site }) => {
  const [study, model] = [simulated("serum", 20, ["--points", 2000, "--effect", 3]), join(scratch(), "model.json")];
  peakprint(["train", study, "--repeats", 1, "--out", model]);
  const patients = filesIn(join(study, "unlabelled"))
    .slice(0, 4)
    .map((path, place) => ({ name: `patient_10${place + 1}.txt`, mimeType: "text/plain", buffer: readFileSync(path) }));
  await visit(page, site);
  await add(page, model);
  await add(page, patients);
  expect(await rowsOf(page, "Calls")).toHaveLength(4);
  await expect(page.getByTestId("left-apart")).toContainText("patient_101");
  await click(page, "They are replicates: join them");
  const [[subject, call], ...others] = await rowsOf(page, "Calls");
  expect([subject, others]).toEqual(["patient", []]);
  expect(call).toContain("Doubtful");
});

/** Every fifth sample is resistant, and higher in two of twelve columns. */
function rareCases(seed, outcome) {
  const { normal } = generator(seed);
  const columns = Array.from({ length: 12 }, (_, column) => column);
  const rows = Array.from({ length: 150 }, (_, row) => {
    const isCase = row % 5 === 0;
    const values = columns.map((column) => (10 + normal() + (isCase && column < 2 ? 1.3 : 0)).toFixed(3));
    return [`s${row}`, isCase ? "resistant" : "susceptible", ...values].join(",");
  });
  const path = join(scratch(), `${outcome}.csv`);
  writeFileSync(path, [["sample", outcome, ...columns.map((column) => `f${column}`)].join(","), ...rows].join("\n"));
  return path;
}

test("a stated error, a prevalence and a chosen column give the command's figures", async ({ page, site }) => {
  const [study, later, model] = [rareCases(1, "class"), rareCases(2, "oxacillin"), join(scratch(), "model.json")];
  const expected = peakprint(["train", study, "--max-error", 0.05, "--prevalence", 0.02, "--out", model]);
  await visit(page, site);
  await add(page, study);
  await run(page);
  await click(page, "Validate");
  await unfold(page, "In practice");
  await set(page, { Prevalence: 2 });
  await expect(page.getByTestId("earlier")).toHaveCount(0);
  await set(page, { "Error that you can bear": 5 });
  await click(page, "Validate at this error");
  await expect(page.getByTestId("decided")).toContainText(`${(100 * expected.decided.share.value).toFixed(0)}%`);
  const [[, positiveValue]] = await rowsOf(page, "Predictive values");
  expect(positiveValue).toBe(`${(100 * expected.predictive_values.positive.value).toFixed(1)}%`);
  await expect(page.locator("[data-chart=precision-recall] canvas")).toBeVisible();

  await click(page, "Classify");
  await add(page, later);
  await expect(page.getByTestId("no-score")).toContainText("oxacillin");
  await set(page, { "Score by the column": "oxacillin" });
  const { score, subjects } = peakprint(["classify", model, later, "--class-column", "oxacillin"]);
  const [[, accuracy]] = await rowsOf(page, "Figures");
  expect(accuracy).toBe(`${(100 * score.metrics.balanced_accuracy.value).toFixed(0)}%`);
  await expect(page.getByText(`${subjects.filter((one) => one.undecided).length} undecided`)).toBeVisible();
});

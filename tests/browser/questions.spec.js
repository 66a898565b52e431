// The table of samples, the question, the last test and the list of analyses.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { peakprint, scratch, simulated, studies } from "./site.js";
import { MARKUP, add, click, expect, idle, needsStudies, resultOf, rowsOf, run, save, set, test } from "./support.js";
import { visit } from "./support.js";

async function tick(page, scope, name) {
  await scope.getByRole("checkbox", { name, exact: true }).click();
  await idle(page);
}

function group(page, name) {
  return page.getByRole("group", { name, exact: true });
}

/** A simulated study, with its classes in a sheet by subject that has two outcomes. */
function withClinicalSheet() {
  const study = simulated("serum", 48, ["--points", 2000]);
  const rows = readFileSync(join(study, "samples.csv"), "utf8").trim().split("\n").slice(1);
  const cells = rows.map((row) => row.split(","));
  const subjects = [...new Map(cells.map(([, label, subject]) => [subject, label]))];
  const lines = subjects.map(([subject, label], row) => {
    const mic = label === "control" ? ["<=0.5", "2"][(row % 4) >> 1] : ["16", ">32"][(row % 4) >> 1];
    return [
      subject,
      label === "control" ? "S" : "R",
      "SR"[row % 6 < 3 ? 0 : 1],
      mic,
      `w${row % 3}`,
      `0${1 + (row % 9)}/02/2024`,
    ];
  });
  writeFileSync(join(study, "samples.csv"), ["file,subject", ...cells.map((row) => `${row[0]},${row[2]}`)].join("\n"));
  writeFileSync(join(study, "clinic.csv"), ["patient,oxa,cip,mic,ward,seen", ...lines].join("\n"));
  return study;
}

test("cancer against two liver diseases, in men over 50, with a plate as the last test", async ({ page, site }) => {
  needsStudies();
  const files = ["hcc-glycome.tar.gz", "hcc-glycome-clinical.csv"].map((name) => join(studies, name));
  await visit(page, site);
  for (const file of files) await add(page, file);
  await tick(page, page, "healthy");
  await set(page, { "Merge cirrhosis with": "hepatitisB", "Name of the class cirrhosis + hepatitisB": "benign" });
  await set(page, { "Filter by a column": "sex" });
  await tick(page, group(page, "Filter by sex"), "M");
  await set(page, {
    "Filter by a column": "age",
    "Bound of age": 50,
    "Keep rows for a last test by a column": "batch",
  });
  await tick(page, group(page, "Last test by batch"), "plate4");

  const question =
    "--class benign=cirrhosis,hepatitisB --leave-out healthy --where sex=M --where age>50 --test batch=plate4";
  const expected = peakprint(["evaluate", ...files, ...question.split(" ")]);
  const [trained, tested] = [expected.class_sizes[0], expected.test.by_class[0].labelled];
  await expect(page.locator("[data-class=HCC]")).toContainText(`${trained} subjects, and ${tested} to test`);
  expect(await run(page)).toEqual(resultOf(expected));
  const figure = String(expected.test.metrics.balanced_accuracy.value);
  await expect(page.getByTestId("last-test")).toHaveAttribute("data-value", figure);
  await expect(page.getByTestId("test-reused")).toHaveCount(0);
  await click(page, "Data");
  await set(page, { "Bound of age": 45 });
  await run(page);
  await expect(page.getByTestId("test-reused")).toContainText("2 different analyses");
});

test("open choices are asked, and any column is sorted, filtered, edited and cut", async ({ page, site }) => {
  await visit(page, site);
  await add(page, withClinicalSheet(), "folder");
  await page.getByTestId("outcome-ask").getByRole("button", { name: "oxa" }).click();
  await click(page, "The month comes first");
  await page.getByText(/^Columns \(/).click();
  await group(page, "Columns to show").getByRole("checkbox", { name: /^seen/ }).check();
  await expect(page.getByLabel("seen of p02_1")).toHaveValue("2024-02-02");
  await expect(page.getByLabel("seen of p03_1")).toHaveValue("2024-03-02");

  await set(page, { "Class of p01_1": "edited", "Outcome column": "cip" });
  await expect(page.getByLabel("Class of p01_1")).toHaveValue("S");
  await expect(page.getByLabel("oxa of p01_1")).toHaveValue("edited");

  const firstMic = page.getByLabel(/^mic of/).first();
  await click(page, "Sort by mic");
  await expect(firstMic).toHaveValue("<=0.5");
  await click(page, "Sort by mic");
  await expect(firstMic).toHaveValue(">32");
  await set(page, { "Show rows by a column": "mic" });
  await tick(page, group(page, "Show rows by mic"), "2");
  await expect(firstMic).toHaveValue("2");

  await set(page, { "Outcome column": "mic", "cut in two above": 2 });
  await expect(group(page, "Classes in use").locator(".chip small")).toHaveText(["24 subjects", "24 subjects"]);
  const gel = page.locator("[data-chart=gel]");
  await gel.getByLabel("Colour by a column").selectOption("ward");
  await expect(gel).toContainText("grouped by ward");
});

test("a panel is one table, and its models go into one classifier page", async ({ page, site, context }) => {
  const study = withClinicalSheet();
  await visit(page, site);
  await add(page, study, "folder");
  await click(page, "Analyses");
  for (const outcome of [/^oxa/, /^cip/]) await page.getByRole("checkbox", { name: outcome }).click();
  await click(page, "Run the panel");
  const exported = join(scratch(), "panel");
  const { outcomes } = peakprint(["evaluate", study, "--outcomes", "oxa,cip", "--export", exported]);
  const figures = (await rowsOf(page, "Analyses")).map((cells) => parseInt(cells[4]));
  expect(figures).toEqual(outcomes.map((one) => Math.round(100 * one.balanced_accuracy)));
  await expect(page.getByText("The best of 2 analyses is flattered")).toBeVisible();
  await set(page, { "Name of cip": MARKUP });
  for (const name of ["oxa", MARKUP]) await tick(page, page, `Select ${name}`);
  await expect(page.getByRole("heading", { name: /^They share \d+ marker/ })).toBeVisible();

  await click(page, "Classify with those selected");
  const saved = await save(page, "Classifier page");
  const later = await context.browser().newPage();
  await later.goto(pathToFileURL(saved).href);
  await idle(later);
  const unlabelled = join(study, "unlabelled");
  await add(later, unlabelled, "folder");
  const rows = await rowsOf(later, "Calls by model");
  for (const place of [1, 2]) {
    const { subjects } = peakprint(["classify", join(exported, `outcome-${place}`, "model.json"), unlabelled]);
    expect(rows.map((cells) => cells[place][0])).toEqual(subjects.slice(0, 15).map((call) => call.class));
  }
  await expect(later.locator("main img")).toHaveCount(0);
  await later.close();
});

// Planning the next study.
import { copyFileSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peakprint, scratch, simulated } from "./site.js";
import { add, click, downloadFrom, expect, rowsOf, run, save, set, test, unfold, visit } from "./support.js";

test("the learning curve is that of the command line, and a project keeps it", async ({ page, site, context }) => {
  const study = simulated("serum", 30, ["--points", 2000]);
  const { summary, test_sets: tests } = peakprint(["evaluate", study, "--learning-curve"]).sample_size;
  await visit(page, site);
  await add(page, study, "folder");
  await run(page);
  await click(page, "Validate");
  await unfold(page, "How many subjects");
  await click(page, "Draw the learning curve");
  await expect(page.locator("[data-chart=learning-curve]")).toContainText(summary);
  const { as_measured: asMeasured, at_worst: atWorst } = tests[1].positives;
  expect((await rowsOf(page, "Subjects for a test set"))[1]).toContain(`${asMeasured} (${atWorst})`);

  const [project, later] = [await save(page, "Project"), await context.newPage()];
  await visit(later, site);
  await add(later, project);
  await click(later, "Validate");
  await unfold(later, "How many subjects");
  await expect(later.locator("[data-chart=learning-curve]")).toContainText(summary);
});

test("a study is planned from the first screen, as the command line plans it", async ({ page, site }) => {
  const [sheet, layout] = ["subjects.csv", "layout.csv"].map((name) => join(scratch(), name));
  const rows = Array.from({ length: 70 }, (_, row) => `P${row},${row < 30 ? "cancer" : "healthy"},${"FM"[row % 2]}\n`);
  writeFileSync(sheet, `patient,group,sex\n${rows.join("")}`);
  peakprint(["plan", sheet, "--replicates", 2, "--calibrants", 3, "--balance", "sex", "--mask", "A1", "--out", layout]);
  await visit(page, site);
  await click(page, "Plan a study");
  await add(page, sheet);
  await page.getByLabel("sex", { exact: true }).check();
  await set(page, { Replicates: 2, Calibrants: 3, "Masked spots": "A1", "Number of plates": 1 });
  await expect(page.getByTestId("plan-obstacle")).toContainText("too few spots");
  await set(page, { "Number of plates": "" });
  await expect(page.getByTestId("layout-link")).toContainText("Balanced");
  await expect(page.locator("[data-chart=planned-plate]")).toContainText("Layout of plate1");
  expect((await rowsOf(page, "Subjects on each plate"))[0]).toEqual(["group", "cancer", "15", "15"]);

  const saved = (name) => downloadFrom(page, page.getByRole("button", { name }));
  expect(readFileSync(await saved("Save the layout"), "utf8")).toBe(readFileSync(layout, "utf8"));
  expect(readFileSync(await saved("Save the bench sheet"), "utf8")).not.toMatch(/cancer|healthy|P12/);

  await page
    .locator("[data-chart=planned-plate] canvas")
    .first()
    .click({ position: { x: 300, y: 200 } });
  await expect(page.getByLabel("Masked spots")).toHaveValue(/^A1, [B-G]\d+$/);
});

test("a warning about design leads to the plan, where a layout of one's own is checked", async ({ page, site }) => {
  await visit(page, site, "#example=serum-confounded");
  await page.locator("[data-code=confounded]").getByRole("button", { name: "Plan the next study" }).click();
  await set(page, { "Or type the counts": "case=40, control=40" });
  await expect(page.getByTestId("layout-link")).toContainText("Balanced");

  const own = join(scratch(), "own.csv");
  const row = (spot) => `${"ABCD"[Math.floor(spot / 12)]}${1 + (spot % 12)},s${spot},${spot < 24 ? "x" : "y"}\n`;
  writeFileSync(own, `well,subject,class\n${Array.from({ length: 48 }, (_, spot) => row(spot)).join("")}`);
  await add(page, own);
  await expect(page.getByTestId("layout-link")).toContainText("Confounded");
  await click(page, "Fingerprint");
  await expect(page.getByTestId("balanced-accuracy")).toBeVisible();
});

test("files that fit both the patients and the order are asked about", async ({ page, site }) => {
  const folder = scratch();
  const rows = Array.from({ length: 12 }, (_, row) => `${row + 1},${12 - row},${row < 6 ? "x" : "y"}\n`);
  writeFileSync(join(folder, "layout.csv"), `order,patient,class\n${rows.join("")}`);
  const spectra = join(simulated("serum", 6, ["--points", 2000]), "spectra");
  readdirSync(spectra).forEach((name, place) => copyFileSync(join(spectra, name), join(folder, `${place + 1}.txt`)));
  await visit(page, site);
  await add(page, folder, "folder");
  await expect(page.getByTestId("run")).toBeDisabled();
  await page.getByTestId("key-ask").getByRole("button", { name: "patient" }).click();
  await expect(page.getByTestId("run")).toBeEnabled();
});

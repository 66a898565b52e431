// Tables, peak lists and labels, as the page shows and changes them.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ARTEFACTS, generator } from "./designs.js";
import { peakprint, scratch, unpacked } from "./site.js";
import {
  add,
  click,
  expect,
  idle,
  needsStudies,
  result,
  resultOf,
  run,
  save,
  set,
  test,
  unfold,
  visit,
} from "./support.js";

test("an unclear table is asked about, and its layout, uses and missing cells can be changed", async ({
  page,
  site,
}) => {
  const { uniform } = generator(1);
  const row = (sample) => [`s${sample}`, sample % 2, ...Array.from({ length: 6 }, () => uniform().toFixed(3))];
  const rows = Array.from({ length: 20 }, (_, sample) => row(sample));
  rows[3][4] = "NA";
  const path = join(scratch(), "table.csv");
  writeFileSync(path, [",outcome2,a,b,c,d,e,f", ...rows.map((cells) => cells.join(","))].join("\n"));
  await visit(page, site);
  await add(page, path);
  await expect(page.getByText("can be read in more than one way")).toBeVisible();
  await set(page, { Layout: "rows" });
  await set(page, { "Use of outcome2": "class" });
  await expect(page.getByText("19 spectra, 19 in use")).toBeVisible();
  await set(page, { "Where a cell is missing": "zero" });
  await run(page);
  const flags = ["--layout", "rows", "--class-column", "outcome2", "--missing", "zero"];
  expect((await result(page)).accuracy).toBe(peakprint(["evaluate", path, ...flags]).balanced_accuracy);
  await click(page, "Undo");
  await expect(page.getByTestId("earlier")).toBeVisible();
});

test("a label is built by pressing parts of a path, and a saved sheet keeps an exclusion", async ({ page, site }) => {
  const study = ARTEFACTS["replicates by name"][1](3);
  await visit(page, site);
  await add(page, study, "folder");
  await unfold(page, "Labels");
  const parts = page.getByRole("group", { name: "Parts that make the subject" }).getByRole("button");
  for (const place of [0, 1]) {
    await parts.nth(place).click();
    await idle(page);
  }
  await expect(page.getByText("from 20 subjects")).toBeVisible();
  await page.getByRole("checkbox", { name: /^Use p1_1/ }).uncheck();
  await idle(page);
  writeFileSync(join(study, "samples.csv"), readFileSync(await save(page, "Sample sheet")));
  const { subjects, spectra } = peakprint(["evaluate", study, "--repeats", 1]);
  expect([subjects, spectra]).toEqual([20, 59]);
});

test("real peak lists give the command line's result from their workbooks", async ({ page, site }) => {
  needsStudies();
  const study = unpacked("hcc-glycome");
  await visit(page, site);
  await add(page, study, "folder");
  await run(page);
  expect(await result(page)).toEqual(resultOf(peakprint(["evaluate", study])));
  await click(page, "Prepare");
  await expect(page.getByText(/bins of ±\d+ ppm/)).toBeVisible();
});

test("lists with the same unknown columns show as one reading, and are changed together", async ({ page, site }) => {
  const { uniform } = generator(2);
  const masses = Array.from({ length: 15 }, (_, peak) => 2000 + 400 * (peak + uniform()));
  const folder = join(scratch(), "lists");
  mkdirSync(folder);
  for (let sample = 0; sample < 5; sample += 1) {
    const rows = masses.map((mz) =>
      [mz + uniform(), 500 + 400 * uniform(), 900 + 400 * uniform()].map((n) => n.toFixed(2)),
    );
    writeFileSync(
      join(folder, `s${sample}.csv`),
      ["Masse;Fläche;Höhe", ...rows.map((row) => row.join(";"))].join("\n"),
    );
  }
  await visit(page, site);
  await add(page, folder, "folder");
  await expect(page.getByText("How s0.csv and 4 files like it were read")).toBeVisible();
  await set(page, { "Use of Höhe": "intensity" });
  await expect(page.getByLabel("Use of Fläche")).toHaveValue("not-used");
  await expect(page.getByText("How s0.csv and 4 files like it were read")).toBeVisible();
  await expect(page.getByText("5 spectra, 5 in use")).toBeVisible();
  await set(page, { Layout: "columns" });
  await expect(page.getByText("10 spectra")).toBeVisible();
});

test("the serum plates are tables of peaks, whose column of plates is offered as the batch", async ({ page, site }) => {
  needsStudies();
  await visit(page, site);
  await add(page, unpacked("chd-serum"), "folder");
  await expect(page.getByLabel("Read the values as")).toHaveValue("table-rows");
  await click(page, "Use board as the batch");
  await expect(page.getByTestId("batch-offer")).toBeHidden();
  await set(page, { "Read the values as": "profiles" });
  await expect(page.getByLabel("Read the values as")).toHaveValue("profiles");
});

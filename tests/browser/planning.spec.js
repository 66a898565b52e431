// Planning the next study.
import { peakprint, simulated } from "./site.js";
import { add, click, expect, rowsOf, run, save, test, unfold, visit } from "./support.js";

test("the learning curve is that of the command line, and a project keeps it", async ({ page, site, context }) => {
  const study = simulated("serum", 30, ["--points", 2000]);
  const { learning_curve: curve, test_sets: tests } = peakprint(["evaluate", study, "--learning-curve"]).sample_size;
  await visit(page, site);
  await add(page, study, "folder");
  await run(page);
  await click(page, "Validate");
  await unfold(page, "How many subjects");
  await click(page, "Draw the learning curve");
  await expect(page.locator("[data-chart=learning-curve]")).toContainText(curve.summary);
  const { as_measured: asMeasured, at_worst: atWorst } = tests[1].positives;
  expect((await rowsOf(page, "Subjects for a test set"))[1]).toContain(`${asMeasured} (${atWorst})`);

  const [project, later] = [await save(page, "Project"), await context.newPage()];
  await visit(later, site);
  await add(later, project);
  await click(later, "Validate");
  await unfold(later, "How many subjects");
  await expect(later.locator("[data-chart=learning-curve]")).toContainText(curve.summary);
});

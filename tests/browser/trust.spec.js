// The verdict on designs that are sound and on those that are not. `benches/trust.js` tries many more seeds.
import { readFileSync } from "node:fs";
import { ARTEFACTS, SOUND } from "./designs.js";
import { peakprint, unpacked } from "./site.js";
import { add, click, expect, needsStudies, result, rowsOf, run, save, set, test, unfold, visit } from "./support.js";
import { SOUND_TABLES, TABLE_ARTEFACTS, table } from "./table-designs.js";

for (const [name, [code, make]] of Object.entries({ ...ARTEFACTS, ...TABLE_ARTEFACTS })) {
  test(`an artefact is not sound: ${name}`, () => {
    const { trust, warnings } = peakprint(["evaluate", make(1), "--repeats", 2]);
    expect(trust).not.toBe("sound");
    expect(warnings[0].code).toBe(code);
  });
}

for (const [name, make] of Object.entries({ ...SOUND, ...SOUND_TABLES })) {
  test(`a sound design raises no doubt about its layout: ${name}`, () => {
    const { warnings, held_out: heldOut } = peakprint(["evaluate", make(1), "--repeats", 2]);
    expect(warnings.map(({ code }) => code).filter((code) => code !== "does-not-transfer")).toEqual([]);
    expect(heldOut.filter((one) => one.called === one.class).length).toBeGreaterThan(0.7 * heldOut.length);
  });
}

test("replicates are offered before the run, and one click groups them", async ({ page, site }) => {
  const study = ARTEFACTS["replicates by name"][1](2);
  await visit(page, site);
  await add(page, study, "folder");
  await click(page, "Group into 20 subjects");
  await expect(page.getByTestId("replicates")).toHaveCount(0);
  await run(page);
  const expected = peakprint(["evaluate", study, "--subject-from", "auto"]);
  expect(expected.subjects).toBe(20);
  expect(Number(await page.getByTestId("balanced-accuracy").getAttribute("data-value"))).toBe(
    expected.balanced_accuracy,
  );
  await expect(page.locator("[data-code=ungrouped-replicates]")).toHaveCount(0);
});

test("unnamed replicates show the lower figure, and one click groups them", async ({ page, site }) => {
  const study = TABLE_ARTEFACTS["replicates in runs of rows"][1](2);
  await visit(page, site);
  await add(page, study);
  const flattered = await run(page);
  const together = Number(await page.getByTestId("kept-together").getAttribute("data-value"));
  expect(together).toBeLessThan(flattered.accuracy - 0.15);
  await click(page, "Group into 30 subjects and run again");
  await expect(page.locator("[data-code=ungrouped-replicates]")).toHaveCount(0);
  const expected = peakprint(["evaluate", study, "--subject-from", "auto"]);
  expect([expected.subjects, expected.balanced_accuracy]).toEqual([30, (await result(page)).accuracy]);
});

test("one click says what a column is, and the report records it", async ({ page, site }) => {
  const staged = table(60, ({ isCase, turn }) => ({
    signal: 1.5,
    labels: { stage: isCase ? "I".repeat(1 + (turn % 3)) : "none" },
  }));
  await visit(page, site);
  await add(page, staged(1));
  await run(page);
  await expect(page.getByTestId("trust")).toHaveAttribute("data-trust", "caution");
  await click(page, "A condition of measuring");
  await expect(page.getByTestId("trust")).toHaveAttribute("data-trust", "unreliable");
  await click(page, "Validate");
  await set(page, { "What stage is": "follows-class" });
  await expect(page.getByTestId("trust")).toHaveAttribute("data-trust", "sound");
  expect(readFileSync(await save(page, "Report"), "utf8")).toContain("the column “stage” follows from the class");
  await click(page, "Analyses");
  expect(await rowsOf(page, "Analyses")).toHaveLength(1);
});

test("a real study that does not carry over says so in the page, the report and the model", async ({ page, site }) => {
  needsStudies();
  await visit(page, site);
  await add(page, unpacked("ev-diagnosis"), "folder");
  await run(page);
  await expect(page.getByTestId("trust")).toHaveAttribute("data-trust", "unreliable");
  await expect(page.locator("[data-code=does-not-transfer]")).toBeVisible();
  const across = await page.getByTestId("across-batches").textContent();
  await click(page, "Validate");
  await unfold(page, "Could it come from");
  await expect(page.locator("[data-chart=classes-by-condition] canvas")).toBeVisible();
  await expect(page.locator("[data-chart=plate-layout] canvas")).toBeVisible();
  expect(await rowsOf(page, "Batches")).toHaveLength(2);
  expect(readFileSync(await save(page, "Report"), "utf8")).toContain(`it reached ${across}`);
  const { training } = JSON.parse(readFileSync(await save(page, "Model"), "utf8"));
  expect([training.trust, `${Math.round(100 * training.across_batches.value)}%`]).toEqual(["unreliable", across]);
});

// Confirmed markers, and the user's own masses.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peakprint, scratch, simulated } from "./site.js";
import { add, click, expect, idle, linkWith, result, run, test, visit } from "./support.js";

test("confirmed markers and listed masses can each become the model, as on the command line", async ({
  page,
  site,
}) => {
  const study = simulated("serum", 60, ["--points", 4000]);
  const planted = JSON.parse(readFileSync(join(study, "truth.json"), "utf8")).markers.map(({ mz }) => mz.toFixed(1));
  const flags = ["evaluate", study, "--markers", 10, "--repeats", 2];
  const accuracy = async () => Number(await page.getByTestId("balanced-accuracy").getAttribute("data-value"));
  await visit(page, site, linkWith({}, { markers: 10, repeats: 2 }));
  await add(page, study, "folder");
  await run(page);
  const { confirmed } = peakprint(flags).confirmation;
  expect(confirmed).toBeGreaterThan(0);
  await expect(page.getByTestId("confirmation")).toContainText("at most 10%");
  await expect(page.getByRole("cell", { name: "✓ confirmed" })).toHaveCount(confirmed);

  await click(page, "Use only the confirmed markers");
  await expect(page.getByRole("cell", { name: "supporting" })).toHaveCount(0);
  expect(await accuracy()).toBe(peakprint([...flags, "--only-confirmed"]).balanced_accuracy);
  await click(page, "Use the supporting markers too");
  await expect(page.getByRole("cell", { name: "supporting" })).toHaveCount(10 - confirmed);

  await page.getByLabel("A list of masses").fill("2415 fine\nnothing here");
  await click(page, "Look at these masses");
  await expect(page.getByText("line 2")).toBeVisible();
  const text = [...planted.map((mz, place) => `${mz} <i>known ${place}`), "150 too light"].join("\n");
  await page.getByLabel("A list of masses").fill(text);
  await click(page, "Look at these masses");
  await expect(page.getByText(/may be <i>known/).first()).toBeVisible();
  await expect(page.getByText("outside the study's m/z")).toBeVisible();

  const list = join(scratch(), "panel.txt");
  writeFileSync(list, planted.slice(0, 2).join("\n"));
  await page.getByTestId("masses-file").setInputFiles(list);
  await idle(page);
  const alone = peakprint([...flags, "--masses", list, "--only-masses"]).balanced_accuracy;
  await expect(page.getByTestId("listed-accuracy")).toHaveAttribute("data-value", String(alone));
  await click(page, "Use only these masses");
  await expect(page.getByText("2 markers by Your own masses")).toBeVisible();
  expect((await result(page)).accuracy).toBe(alone);
});

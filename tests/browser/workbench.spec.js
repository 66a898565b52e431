// Looking at spectra, with or without classes.
import { readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { archiveOf, peakprint, scratch, simulated } from "./site.js";
import {
  add,
  click,
  downloadFrom,
  expect,
  idle,
  needsStudies,
  rowsOf,
  run,
  set,
  test,
  unfold,
  visit,
} from "./support.js";

const viewer = (page) => page.getByRole("region", { name: "Spectrum viewer" });
const rangeOf = async (canvas) => (await canvas.getAttribute("data-range")).split(" ").map(Number);

test("real spectra with no class show at once, and one click gives their dendrogram", async ({ page, site }) => {
  needsStudies();
  await visit(page, site);
  await add(page, archiveOf("biotyper"));
  await expect(page.locator("canvas").first()).toBeInViewport();
  await click(page, "Explore");
  await expect(page.locator("[data-chart=dendrogram] canvas")).toBeVisible();
  await expect(page.getByTestId("not-explored")).toContainText("2 spectra are left out");
});

test("clusters are those of the command line, and can become classes", async ({ page, site }) => {
  const [study, exported] = [simulated("serum", 16, ["--points", 2000, "--effect", 4]), scratch()];
  rmSync(join(study, "samples.csv"));
  const spectra = join(study, "spectra");
  peakprint(["explore", spectra, "--clusters", 2, "--export", exported]);
  await visit(page, site);
  await add(page, spectra, "folder");
  await click(page, "Explore");
  await page.getByRole("spinbutton", { name: "Clusters" }).fill("2");
  await page.keyboard.press("Enter");
  await idle(page);
  const saved = await downloadFrom(page, page.getByRole("button", { name: "Save the clusters" }));
  expect(readFileSync(saved, "utf8")).toBe(readFileSync(join(exported, "clusters.csv"), "utf8"));
  await set(page, { "Class of cluster 1": "one", "Class of cluster 2": "two" });
  await expect(page.locator("[data-chart=volcano] canvas")).toBeVisible();
  await run(page);
  await click(page, "Validate");
  await unfold(page, "Each class");
  expect((await rowsOf(page, "Confusion matrix")).map((row) => row[0])).toEqual(["one", "two"]);
});

test("the viewer opens from a name, zooms to a box or an m/z, steps by keyboard and excludes", async ({
  page,
  site,
}) => {
  await visit(page, site);
  await add(page, simulated("serum", 12, ["--points", 2000]), "folder");
  await click(page, "p01_1");
  const canvas = viewer(page).locator("canvas");
  const [whole, box] = [await rangeOf(canvas), await canvas.boundingBox()];
  await page.mouse.move(box.x + 0.4 * box.width, box.y + 0.3 * box.height);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.6 * box.width, box.y + 0.7 * box.height, { steps: 3 });
  await page.mouse.up();
  const [from, to] = await rangeOf(canvas);
  expect((to - from) / (whole[1] - whole[0])).toBeCloseTo(0.2, 1);
  await set(page, { "Go to m/z": 4000 });
  expect(await rangeOf(canvas)).toEqual([expect.closeTo(3940), expect.closeTo(4060)]);

  await viewer(page).press("ArrowDown");
  await expect(viewer(page).getByRole("status")).toContainText("p01_2");
  await viewer(page).press("x");
  await expect(page.getByRole("checkbox", { name: "Use p01_2" })).not.toBeChecked();
  await viewer(page).press("Escape");
  await expect(viewer(page)).toHaveCount(0);
  await expect(page.locator("[aria-current=step]")).toContainText("Data");
});

test("a result opens at its verdict, and markers sort and say where they are higher", async ({ page, site }) => {
  await visit(page, site);
  await add(page, simulated("serum", 30, ["--points", 3000]), "folder");
  await page.evaluate(() => scrollTo(0, document.body.scrollHeight));
  await run(page);
  await expect(page.getByTestId("trust")).toBeInViewport();
  await click(page, "Sort by AUC for disease");
  const rows = await rowsOf(page, "Markers");
  const areas = rows.map((row) => Number(row[5]));
  expect(areas).toEqual(areas.toSorted((a, b) => a - b));
  await expect(page.getByRole("button", { name: "Sort by Fold change, disease / control" })).toBeVisible();
  const clear = rows.filter((row) => row[3] !== "unclear" && Math.abs(row[5] - 0.5) > 0.2);
  expect(clear.length).toBeGreaterThan(0);
  for (const [, , , higherIn, foldChange, area] of clear) {
    expect([parseFloat(foldChange) > 1, area > 0.5]).toEqual([higherIn === "disease", higherIn === "disease"]);
  }
});

import { readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { SITE, archiveOf, peakprint, scratch, simulated, unpacked } from "./site.js";
import { add, click, downloadFrom, expect, idle, needsStudies, result, resultOf, rowsOf } from "./support.js";
import { callsOf, callsShown, run, save, set, test, unfold, visit } from "./support.js";

test("a real study gives the command line's result, and its model classifies after a reload", async ({
  page,
  site,
}) => {
  needsStudies();
  const [study, ownModel] = [archiveOf("endotoxin"), join(scratch(), "model.json")];
  const expected = peakprint(["train", study, "--method", "spa", "--markers", 10, "--out", ownModel]);
  await visit(page, site);
  await add(page, study);
  await expect(page.getByRole("heading", { name: /^152 spectra, 151 in use, from 77 subjects/ })).toBeVisible();
  await unfold(page, "Settings");
  await set(page, { Method: "spa", "Number of markers": 10 });
  expect(await run(page)).toEqual(resultOf(expected));
  expect(JSON.parse(readFileSync(await save(page, "Results"))).metrics).toEqual(expected.metrics);
  const model = await save(page, "Model");
  expect(readFileSync(model, "utf8")).toBe(readFileSync(ownModel, "utf8"));

  page.on("dialog", (dialog) => dialog.accept());
  await page.reload();
  await add(page, model);
  await add(page, study);
  const exported = scratch();
  expect(await page.evaluate(callsShown)).toEqual(callsOf(peakprint(["classify", model, study, "--export", exported])));
  const calls = await downloadFrom(page, page.getByRole("button", { name: "Save the calls" }));
  expect(readFileSync(calls, "utf8")).toBe(readFileSync(join(exported, "calls.csv"), "utf8"));
  const own = new Set(["", "service-worker.js", ...readdirSync(SITE, { recursive: true })]);
  expect(site.requests.filter((line) => !own.has(line.replace(`GET ${new URL(site.url).pathname}`, "")))).toEqual([]);
});

test("species, labelled from its folders, gives the result of its sheet", async ({ page, site }) => {
  needsStudies();
  const study = unpacked("species");
  const expected = resultOf(peakprint(["evaluate", study]));
  rmSync(join(study, "samples.csv"));
  await visit(page, site);
  await add(page, study, "folder");
  await unfold(page, "Labels");
  await set(page, { "Take the class from": "folder", "Take the subject from": "path", "Position of the subject": 2 });
  await expect(page.getByRole("heading", { name: /from 32 subjects/ })).toBeVisible();
  expect(await run(page)).toEqual(expected);
});

test("every method, and automatic preparation, gives the command line's result", async ({ page, site }) => {
  const study = simulated("serum-classes", 36, ["--points", 3000]);
  await visit(page, site);
  await add(page, study, "folder");
  await unfold(page, "Settings");
  await set(page, { Repeats: 1, Preparation: "auto" });
  expect(await run(page)).toEqual(resultOf(peakprint(["evaluate", study, "--repeats", 1, "--prepare", "auto"])));
  await click(page, "Prepare");
  await set(page, { Preparation: "default" });
  await click(page, "Fingerprint");
  for (const method of ["lasso", "l1-svm", "common-peaks", "scale-space", "dense", "forest", "auto"]) {
    await set(page, { Method: method });
    expect(await run(page), method).toEqual(
      resultOf(peakprint(["evaluate", study, "--repeats", 1, "--method", method])),
    );
  }
  await click(page, "Validate");
  await unfold(page, "Compare methods");
  await click(page, "Compare");
  expect(await rowsOf(page, "Methods")).toHaveLength(8);
});

test("page and command line write the same files, and a project reopens whole", async ({ page, site, context }) => {
  const [study, folder] = [simulated("serum", 30, ["--points", 3000]), scratch()];
  peakprint(["evaluate", study, "--export", folder]);
  await visit(page, site);
  await add(page, study, "folder");
  const first = await run(page);
  await page.locator("[data-chart=fingerprint]").getByText("Save figure").click();
  const files = [await downloadFrom(page, page.getByText("Save SVG"))];
  await click(page, "Done");
  for (const what of ["Report", "Markers", "Subjects by markers", "Prepared spectra"])
    files.push(await save(page, what));
  for (const file of files) {
    const [, name] = basename(file).match(/^study-(.*)/);
    expect(readFileSync(file).equals(readFileSync(join(folder, name))), name).toBe(true);
  }

  const [asked] = await Promise.all([
    page.waitForEvent("dialog"),
    page.evaluate(() => void setTimeout(() => location.reload())),
  ]);
  expect(asked.type()).toBe("beforeunload");
  await asked.dismiss();
  const [project, later] = [await save(page, "Project"), await context.newPage()];
  await visit(later, site);
  await add(later, project);
  expect(await result(later)).toEqual(first);
  expect(await run(later)).toEqual(first);
});

test("a bad file is listed, markup stays text, and edits to labels count", async ({ page, site }) => {
  const study = simulated("serum", 20, ["--points", 2000]);
  writeFileSync(join(study, "<img src=x>.txt"), "1000 1\n1001 2\n1002 oops\n1003 4\n1004 5\n");
  await visit(page, site);
  await add(page, study, "folder");
  await expect(page.getByText("<img src=x>.txt").first()).toBeVisible();
  await expect(page.locator("main img")).toHaveCount(0);
  await page.getByLabel("Filter the spectra").fill("disease");
  await page.getByLabel("Select all that match").check();
  await page.getByLabel("New value").fill("<b>ill</b>");
  await click(page, "Set");
  await run(page);
  await click(page, "Validate");
  await unfold(page, "Each class");
  expect((await rowsOf(page, "Confusion matrix")).map((row) => row[0]).sort()).toEqual(["<b>ill</b>", "control"]);
});

test("files that are dropped on the window are read", async ({ page, site }) => {
  await visit(page, site);
  await page.evaluate(() => {
    const dataTransfer = new DataTransfer();
    const lines = Array.from({ length: 500 }, (_, i) => `${2000 + i} ${10 + (i % 7)}`);
    dataTransfer.items.add(new File([lines.join("\n")], "one.txt"));
    dispatchEvent(new DragEvent("drop", { dataTransfer }));
  });
  await idle(page);
  await expect(page.getByRole("heading", { name: /^1 spectrum/ })).toBeVisible();
});

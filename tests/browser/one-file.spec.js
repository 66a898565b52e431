// Peakprint opened from disk, with and without a model inside.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "@playwright/test";
import { ONE_FILE, peakprint, scratch, serve, simulated } from "./site.js";
import { MARKUP, add, callsOf, callsShown, click, downloadFrom, expect, idle, resultOf } from "./support.js";
import { run, save, set, unfold, visit } from "./support.js";

async function open(context, path) {
  const page = await context.newPage();
  await page.goto(pathToFileURL(path).href);
  await idle(page);
  return page;
}

test("one file runs the main job and writes a classifier page, with no request", async ({ context }) => {
  const [study, model] = [simulated("serum", 30, ["--points", 3000]), join(scratch(), "model.json")];
  const happenings = [];
  context.on("request", (request) => /^(blob|data):/.test(request.url()) || happenings.push(request.url()));
  context.on("weberror", (fault) => happenings.push(String(fault.error())));
  const page = await open(context, ONE_FILE);
  await add(page, study, "folder");
  expect(await run(page)).toEqual(resultOf(peakprint(["train", study, "--out", model])));
  await click(page, "Classify");
  await unfold(page, "Name, note and markers");
  await set(page, { "Name of the model": MARKUP, Note: `Note ${MARKUP}` });
  const saved = await save(page, "Classifier page");
  expect(readFileSync(saved, "utf8").includes("p07_1")).toBe(false);

  const later = await open(context, saved);
  await expect(later.getByRole("heading", { name: MARKUP })).toBeVisible();
  await expect(later.getByText(`Note ${MARKUP}`)).toBeVisible();
  await expect(later.locator("main img")).toHaveCount(0);
  const unlabelled = join(study, "unlabelled");
  await add(later, unlabelled, "folder");
  expect(await later.evaluate(callsShown)).toEqual(callsOf(peakprint(["classify", model, unlabelled])));
  const report = await downloadFrom(later, later.getByRole("button", { name: "Save the run’s report" }));
  expect(readFileSync(report, "utf8")).not.toContain("<img src=x");
  expect(happenings).toEqual([ONE_FILE, saved].map((path) => pathToFileURL(path).href));
});

test("the site offers the one file, whose policy allows no connection from it or its workers", async ({ context }) => {
  const [site, online] = [await serve(), await context.newPage()];
  await visit(online, site);
  const file = await downloadFrom(
    online,
    online
      .getByText(/one file/i)
      .and(online.locator("a, button"))
      .first(),
  );
  await online.close();
  const page = await open(context, file);
  const address = `${site.url}probe`;
  const reaches = (url) => fetch(url, { mode: "no-cors" }).then(Boolean, () => false);
  expect(page.workers().length).toBeGreaterThan(1);
  for (const scope of [page, ...page.workers()]) expect(await scope.evaluate(reaches, address)).toBe(false);
  expect(site.requests.filter((line) => line.includes("probe"))).toEqual([]);
  site.close();
});

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { peakprint, scratch, simulated } from "./site.js";
import { click, expect, linkWith, result, resultOf, rowsOf, run, set, test, visit } from "./support.js";

test("the example finds planted markers, and its link gives the same figures", async ({ page, site, context }) => {
  await visit(page, site);
  await click(page, "Try an example");
  await set(page, { "Number of markers": 2 });
  await expect(page.getByRole("cell", { name: "planted" })).toHaveCount(2);
  const first = await run(page);
  await click(page, "Classify");
  expect((await rowsOf(page, "Calls")).length).toBeGreaterThan(3);
  await click(page, "Save…");
  await page.getByRole("button", { name: /^Copy a link/ }).click();
  const other = await context.newPage();
  await visit(other, site, new URL(page.url()).hash);
  expect(await result(other)).toEqual(first);
});

test("the confounded example shows its warning", async ({ page, site }) => {
  await visit(page, site, linkWith({ example: "serum-confounded" }, { repeats: 2 }));
  await expect(page.locator("[data-code=confounded]")).toBeVisible();
});

test("a study, a project and a model beside the site open from links", async ({ site, context }) => {
  const [study, folder] = [simulated("serum", 20, ["--points", 2000]), scratch()];
  const [model, project] = [join(folder, "model"), join(folder, "project")];
  const expected = resultOf(peakprint(["train", study, "--repeats", 2, "--out", model, "--save-project", project]));
  site.extra.set("model.json", readFileSync(model)).set("demo.peakprint", readFileSync(project));
  site.extra.set("data/study.tar.gz", execFileSync("tar", ["cz", "-C", study, "."], { maxBuffer: 1 << 28 }));
  const opened = async (fragment) => {
    const page = await context.newPage();
    await visit(page, site, fragment);
    return page;
  };
  expect(await result(await opened(linkWith({ study: "data/study.tar.gz" }, { repeats: 2 })))).toEqual(expected);
  expect(await result(await opened("#project=demo.peakprint"))).toEqual(expected);
  await expect((await opened("#model=model.json")).getByText("Drop new spectra here")).toBeVisible();
  for (const [fragment, reason] of [
    [`#model=${site.url.replace("127.0.0.1", "localhost")}model.json`, "on another site"],
    ["#model=absent.json", "could not be fetched"],
    ["#example=serum&settings={", "cut short"],
    [linkWith({ example: "serum" }, { folds: 1 }), "Folds must"],
  ]) {
    await expect((await opened(fragment)).getByRole("alert")).toContainText(reason);
  }
});

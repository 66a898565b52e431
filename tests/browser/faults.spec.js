import { simulated } from "./site.js";
import { add, click, expect, idle, linkWith, result, run, save, set, test, unfold, visit, worker } from "./support.js";

const EXAMPLE = linkWith({ example: "serum" }, { repeats: 2 });

async function startEndlessRun(page) {
  await click(page, "Data");
  await unfold(page, "Settings");
  await set(page, { Permutations: 100000 });
  await page.getByTestId("run").click();
  // The markers are found first. A worker that is lost between the two steps is replaced without a word.
  await expect(page.locator(".working")).toContainText("Validating");
  await expect(page.locator(".working progress[value]")).toBeVisible();
}

async function endPermutations(page) {
  await click(page, "Data");
  await unfold(page, "Settings");
  await set(page, { Permutations: 0 });
}

test("a long run shows its markers first, as not validated, and the time left", async ({ page, site }) => {
  await visit(page, site, linkWith({}, { permutations: 100000 }));
  await add(page, simulated("serum", 40, ["--points", 3000]), "folder");
  await page.getByTestId("run").click();
  await expect(page.getByTestId("unvalidated")).toBeVisible();
  await expect(page.locator("[data-mz]").first()).toBeVisible();
  await expect(page.locator(".working")).toContainText(/ left/);
});

test("cancel stops a run and keeps the study", async ({ page, site }) => {
  await visit(page, site, EXAMPLE);
  const first = await result(page);
  await startEndlessRun(page);
  await click(page, "Cancel");
  await expect(page.getByRole("alert")).toContainText("Cancelled");
  await endPermutations(page);
  expect(await run(page)).toEqual(first);
});

for (const role of ["helper", "session"]) {
  test(`a ${role} that dies gives a message and a retry, with the study still loaded`, async ({ page, site }) => {
    await visit(page, site, EXAMPLE);
    const first = await result(page);
    const victim = await worker(page, role);
    await startEndlessRun(page);
    await victim.evaluate(() => void setTimeout(() => self.close()));
    await expect(page.getByRole("alert")).toContainText("A worker stopped");
    await idle(page);
    await page.getByRole("button", { name: "Try again" }).click();
    await expect(page.locator(".working progress[value]")).toBeVisible();
    await click(page, "Cancel");
    await endPermutations(page);
    expect(await run(page)).toEqual(first);
  });
}

test("an analysis too large for a tab is refused with the ways out", async ({ page, site }) => {
  await visit(page, site, linkWith({ example: "serum" }, { prepare: { step_da: 0.002 } }));
  await expect(page.getByRole("alert")).toContainText(/needs about .* GB.*coarser axis step/);
  await expect(page.getByRole("heading", { name: /from 100 subjects/ })).toBeVisible();
});

for (const feature of ["WebAssembly", "Worker"]) {
  test(`a browser without ${feature} gets a plain message`, async ({ page, site }) => {
    await page.addInitScript((name) => delete window[name], feature);
    await page.goto(site.url);
    await expect(page.getByRole("status")).toContainText("This browser lacks what Peakprint needs");
  });
}

test("saving works without the Popover API", async ({ page, site }) => {
  await page.addInitScript(() => {
    for (const name of ["popover", "showPopover", "hidePopover", "togglePopover"]) delete HTMLElement.prototype[name];
  });
  await visit(page, site, EXAMPLE);
  // The attributes cannot be taken from this browser, so the page must not use them.
  await expect(page.locator("[popover], [popovertarget]")).toHaveCount(0);
  expect(await save(page, "Model")).toMatch(/\.json$/);
});

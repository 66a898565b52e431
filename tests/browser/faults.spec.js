import { click, expect, idle, linkWith, result, run, set, test, unfold, visit, worker } from "./support.js";

const EXAMPLE = linkWith({ example: "serum" }, { repeats: 2 });

async function startEndlessRun(page) {
  await click(page, "Data");
  await unfold(page, "Settings");
  await set(page, { Permutations: 100000 });
  await page.getByTestId("run").click();
  await expect(page.locator(".working progress[value]")).toBeVisible();
}

test("cancel stops a run and keeps the study", async ({ page, site }) => {
  await visit(page, site, EXAMPLE);
  const first = await result(page);
  await startEndlessRun(page);
  await click(page, "Cancel");
  await expect(page.getByRole("alert")).toContainText("Cancelled");
  await set(page, { Permutations: 0 });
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
    await set(page, { Permutations: 0 });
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

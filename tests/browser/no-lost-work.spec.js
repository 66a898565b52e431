// Nothing that the user did or waited for is lost, and nothing earlier passes for current.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peakprint, scratch, simulated } from "./site.js";
import { add, click, expect, idle, result, rowsOf, run, save, set, test, unfold, visit, worker } from "./support.js";

const small = (more = []) => simulated("serum", 24, ["--points", 2000, ...more]);
const earlier = (page) => page.getByTestId("earlier");

async function analysed(page, site, study = small()) {
  await visit(page, site);
  await add(page, study, "folder");
  await unfold(page, "Settings");
  await set(page, { Repeats: 2 });
  return { study, first: await run(page) };
}

async function expectResult(page, expected, { isEarlier }) {
  await click(page, "Fingerprint");
  expect(await result(page)).toEqual(expected);
  await expect(earlier(page)).toHaveCount(isEarlier ? 1 : 0);
}

async function loseSession(page) {
  // The message may come and go between two polls.
  await page.evaluate(() => {
    window.restoring = new Promise((resolve) => {
      const look = () => document.body.textContent.includes("Restoring your work") && resolve(true);
      new MutationObserver(look).observe(document.body, { subtree: true, childList: true, characterData: true });
    });
  });
  await (await worker(page, "session")).evaluate(() => void setTimeout(() => self.close()));
  expect(await page.evaluate(() => window.restoring)).toBe(true);
}

test("a comparison of another m/z range is folded away as earlier, and is not in the report", async ({
  page,
  site,
}) => {
  await analysed(page, site);
  await click(page, "Validate");
  await unfold(page, "Compare methods");
  await click(page, "Compare");
  const compared = await rowsOf(page, "Methods");
  expect(readFileSync(await save(page, "Report"), "utf8")).toContain("Methods compared");
  await click(page, "Prepare");
  await set(page, { "Lowest m/z": 9000 });
  await run(page);
  await click(page, "Validate");
  await expect(page.getByText("An earlier comparison")).toBeVisible();
  expect(await rowsOf(page, "Methods")).toEqual([]);
  expect(readFileSync(await save(page, "Report"), "utf8")).not.toContain("Methods compared");
  await click(page, "Prepare");
  await set(page, { "Lowest m/z": "" });
  await click(page, "Validate");
  expect(await rowsOf(page, "Methods")).toEqual(compared);
  await expect(earlier(page)).toHaveCount(0);
});

test("a result is earlier while its inputs differ, and current when they change back", async ({ page, site }) => {
  const { study, first } = await analysed(page, site);
  const changes = [
    [() => page.getByLabel("Use p01_1").click(), () => page.getByLabel("Use p01_1").click()],
    [() => set(page, { "Positive class": "control" }), () => set(page, { "Positive class": "disease" })],
    [() => set(page, { "Class of p01_1": "other" }), () => click(page, "Undo")],
  ];
  for (const changeAndBack of changes) {
    for (const [turn, change] of changeAndBack.entries()) {
      await click(page, "Data");
      await change();
      await expectResult(page, first, { isEarlier: turn === 0 });
    }
  }
  const unlabelled = join(scratch(), "0 sorts first.txt");
  renameSync(join(study, "unlabelled", "new1.txt"), unlabelled);
  await click(page, "Data");
  await add(page, unlabelled);
  await expect(page.getByRole("heading", { name: /^55 spectra, 48 in use/ })).toBeVisible();
  await expectResult(page, first, { isEarlier: false });
  await click(page, "Data");
  await page.keyboard.press("Control+z");
  await expect(page.getByRole("heading", { name: /^54 spectra/ })).toBeVisible();
  await click(page, "Redo");
  await expect(page.getByRole("heading", { name: /^55 spectra/ })).toBeVisible();
});

test("calls and their score outlast another file and a new run", async ({ page, site }) => {
  const { study } = await analysed(page, site);
  await click(page, "Classify");
  await add(page, study, "folder");
  await add(page, join(study, "unlabelled", "new1.txt"));
  const calls = await rowsOf(page, "Calls");
  const expectCalls = async (marked) => {
    await click(page, "Classify");
    expect(await rowsOf(page, "Calls")).toEqual(calls);
    await expect(page.getByText("The score on 24 labelled subjects")).toBeVisible();
    await expect(page.getByTestId("earlier-calls")).toHaveCount(marked);
  };
  await run(page);
  await expectCalls(0);
  await click(page, "Fingerprint");
  await set(page, { Method: "dense" });
  await run(page);
  await expectCalls(2);
  await page.getByRole("button", { name: "Classify again" }).first().click();
  await expect(page.getByTestId("earlier-calls")).toHaveCount(0);
  expect(await rowsOf(page, "Calls")).not.toEqual(calls);
});

test("a lost session comes back with its result, its labels, and the calls of the right model", async ({
  page,
  site,
}) => {
  const older = join(scratch(), "model.json");
  peakprint(["train", small(["--effect", 0]), "--repeats", 1, "--out", older]);
  const study = small();
  await visit(page, site);
  await add(page, study, "folder");
  await click(page, "Classify");
  await add(page, older);
  await click(page, "Data");
  await set(page, { "Batch of p01_1": "edited" });
  const first = await run(page);
  await click(page, "Classify");
  await add(page, join(study, "unlabelled"), "folder");
  const calls = await rowsOf(page, "Calls");

  await loseSession(page);
  await idle(page);
  expect(await rowsOf(page, "Calls")).toEqual(calls);
  await expect(page.getByTestId("earlier-calls")).toHaveCount(0);
  await expectResult(page, first, { isEarlier: false });
  await click(page, "Data");
  await expect(page.getByLabel("Batch of p01_1")).toHaveValue("edited");
});

test("recovery offers no cancel, and an edit made during it is added to those before", async ({ page, site }) => {
  await analysed(page, site, simulated("serum", 60));
  await click(page, "Data");
  await set(page, { "Batch of p01_1": "before" });
  await page.evaluate(() => {
    // Cancels at every chance, as an impatient user would.
    const cancel = () => [...document.querySelectorAll(".working button")].forEach((button) => button.click());
    new MutationObserver((_, observer) => {
      const status = document.querySelector(".working")?.textContent ?? "";
      if (status.includes("Restoring")) (cancel(), (window.sawRecovery = true));
      else if (window.sawRecovery) observer.disconnect();
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
  await loseSession(page);
  await set(page, { "Batch of p02_1": "during" });
  await expect(page.getByLabel("Batch of p01_1")).toHaveValue("before");
  await expect(page.getByLabel("Batch of p02_1")).toHaveValue("during");
  expect(await page.evaluate(() => window.sawRecovery)).toBe(true);
});

test("a cancelled test against chance leaves the settings and the result alone", async ({ page, site }) => {
  const { first } = await analysed(page, site, simulated("serum", 60));
  await click(page, "Validate");
  await unfold(page, "The procedure");
  await page.getByRole("button", { name: /^Test against chance/ }).click();
  await click(page, "Cancel");
  await unfold(page, "Validation settings");
  await expect(page.getByLabel("Permutations", { exact: true })).toHaveValue("0");
  await expectResult(page, first, { isEarlier: false });
});

test("cancelling a long export keeps the session and its result", async ({ page, site }) => {
  const { first } = await analysed(page, site, simulated("serum", 60, ["--points", 100_000]));
  const session = await worker(page, "session");
  await page.getByRole("button", { name: "Save…" }).click();
  await page.getByRole("button", { name: /^Prepared spectra/ }).click();
  await expect(page.getByText("Writing spectra")).toBeVisible();
  await click(page, "Cancel");
  await expect(page.getByRole("alert")).toContainText("Cancelled");
  await expectResult(page, first, { isEarlier: false });
  expect(await worker(page, "session")).toBe(session);
});

test("Back and Forward move between steps, and keep the study", async ({ page, site }) => {
  const { first } = await analysed(page, site);
  const current = page.locator("[aria-current=step]");
  await click(page, "Validate");
  await page.goBack();
  await expect(current).toContainText("Fingerprint");
  await page.goBack();
  await expect(current).toContainText("Data");
  await page.goForward();
  await expect(current).toContainText("Fingerprint");
  expect(await result(page)).toEqual(first);
});

test("adding the first files can be undone", async ({ page, site }) => {
  const file = join(scratch(), "one.txt");
  writeFileSync(file, Array.from({ length: 500 }, (_, i) => `${2000 + i} ${10 + (i % 7)}`).join("\n"));
  await visit(page, site);
  await add(page, file);
  await click(page, "Undo");
  await expect(page.getByRole("button", { name: "Try an example" })).toBeVisible();
});

// Playwright drives only its own build of Firefox, so the installed one is driven by Puppeteer.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { onPath } from "../../scripts/shell.js";
import { peakprint, scratch, simulated } from "./site.js";
import { expect, resultOf, test } from "./support.js";

test("in Firefox, a study gives the command line's result, and a saved model classifies", async ({ site }) => {
  const [study, downloads] = [simulated("serum", 30, ["--points", 3000]), scratch()];
  const files = readdirSync(study, { recursive: true }).filter((name) => name.includes("."));
  const paths = files.map((name) => join(study, name));
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr", "firefox"),
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads },
  });
  try {
    const page = await browser.newPage();
    page.setDefaultTimeout(60_000);
    const add = async (to, ...some) => (await to.waitForSelector("[data-testid=files]")).uploadFile(...some);
    await page.goto(site.url);
    await add(page, ...paths);
    await page.locator("[data-testid=run]:enabled").click();
    await page.waitForSelector("[data-chart=fingerprint] canvas");
    const shown = await page.evaluate(() => ({
      accuracy: Number(document.querySelector("[data-testid=balanced-accuracy]").dataset.value),
      markers: Array.from(document.querySelectorAll("[data-mz]"), (marker) => Number(marker.dataset.mz)),
    }));
    expect(shown).toEqual(resultOf(peakprint(["evaluate", study])));

    await page.locator("nav ::-p-text(Classify)").click();
    await page.locator("::-p-text(Save the model)").click();
    await expect.poll(() => readdirSync(downloads)).toEqual(["model.json"]);
    const later = await browser.newPage();
    await later.goto(site.url);
    await add(later, join(downloads, "model.json"));
    await later.waitForSelector("::-p-text(Drop new spectra here)");
    await add(later, ...paths.filter((path) => path.endsWith(".txt")).slice(0, 3));
    await later.waitForSelector("::-p-text(3 classified, 0 refused)");
  } finally {
    await browser.close();
  }
});

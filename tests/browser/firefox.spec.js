// Playwright drives only its own build of Firefox, so the installed one is driven by Puppeteer.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import puppeteer from "puppeteer-core";
import { onPath } from "../../scripts/shell.js";
import { peakprint, scratch, simulated } from "./site.js";
import { expect, resultOf, test } from "./support.js";

// Puppeteer's own ways to wait use eval, which Firefox refuses under the page's security policy.
async function find(page, selector, text = "") {
  const first = (selector, text) =>
    [...document.querySelectorAll(selector)].find((one) => one.textContent.includes(text));
  const look = async () => (await page.evaluateHandle(first, selector, text)).asElement();
  await expect.poll(async () => (await look()) !== null, { timeout: 60_000 }).toBe(true);
  return look();
}

async function press(page, selector, text) {
  await (await find(page, selector, text)).evaluate((button) => button.click());
}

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
    const add = async (to, ...some) => (await find(to, "[data-testid=files]")).uploadFile(...some);
    await page.goto(site.url);
    await add(page, ...paths);
    await press(page, "[data-testid=run]:enabled");
    await find(page, "[data-chart=fingerprint] canvas");
    const shown = await page.evaluate(() => ({
      accuracy: Number(document.querySelector("[data-testid=balanced-accuracy]").dataset.value),
      markers: Array.from(document.querySelectorAll("[data-mz]"), (marker) => Number(marker.dataset.mz)),
    }));
    expect(shown).toEqual(resultOf(peakprint(["evaluate", study])));

    await press(page, "nav button", "Classify");
    await press(page, "button", "Save the model");
    await expect.poll(() => readdirSync(downloads)).toEqual(["model.json"]);
    const later = await browser.newPage();
    await later.goto(site.url);
    await add(later, join(downloads, "model.json"));
    await find(later, "main", "Drop new spectra here");
    await add(later, ...paths.filter((path) => path.endsWith(".txt")).slice(0, 3));
    await find(later, "main", "3 classified, 0 refused");
  } finally {
    await browser.close();
  }
});

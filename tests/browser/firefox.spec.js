// Playwright drives only its own build of Firefox, so the installed one is driven by Puppeteer.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { findFirefox } from "../../scripts/browsers.js";
import { ONE_FILE, filesIn, peakprint, scratch, simulated } from "./site.js";
import { MARKUP, callsOf, callsShown, expect, resultOf, resultShown, test } from "./support.js";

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

async function add(page, ...paths) {
  await (await find(page, "[data-testid=files]")).uploadFile(...paths);
}

async function nameModel(page, name) {
  await press(page, "summary", "Name, note and markers");
  const field = await find(page, "details[open] input");
  await field.evaluate((input, text) => ((input.value = text), input.dispatchEvent(new Event("change"))), name);
  await find(page, "h2, h3", name);
}

for (const place of ["the site", "one file on disk"]) {
  test(`in Firefox, ${place} gives the command line's result, and a classifier page its calls`, async ({ site }) => {
    const [study, downloads, model] = [simulated("serum", 30, ["--points", 3000]), scratch(), join(scratch(), "model")];
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: findFirefox(),
      extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads },
    });
    const requests = [];
    async function open(address) {
      const page = await browser.newPage();
      page.on("request", (request) => requests.push(request.url()));
      await page.goto(address);
      return page;
    }
    try {
      const page = await open(place === "the site" ? site.url : pathToFileURL(ONE_FILE).href);
      await add(page, ...filesIn(study));
      await press(page, "[data-testid=run]:enabled");
      await find(page, "[data-testid=balanced-accuracy]");
      await find(page, "[data-chart=fingerprint] canvas");
      expect(await page.evaluate(resultShown)).toEqual(resultOf(peakprint(["train", study, "--out", model])));

      await press(page, "nav button", "Classify");
      await nameModel(page, MARKUP);
      await press(page, "button", "Save a classifier page");
      await expect.poll(() => readdirSync(downloads)).toEqual([expect.stringMatching(/\.html$/)]);
      const later = await open(pathToFileURL(join(downloads, readdirSync(downloads)[0])).href);
      await find(later, "h2, h3", MARKUP);
      const unlabelled = join(study, "unlabelled");
      await add(later, ...filesIn(unlabelled));
      await find(later, "main", "6 classified, 0 refused");
      expect(await later.evaluate(callsShown)).toEqual(callsOf(peakprint(["classify", model, unlabelled])));
      const isOwn = (url) => /^(file|blob|data):/.test(url) || (place === "the site" && url.startsWith(site.url));
      expect(requests.filter((url) => !isOwn(url))).toEqual([]);
    } finally {
      await browser.close();
    }
  });
}

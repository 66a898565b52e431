import { readFileSync, readdirSync } from "node:fs";
import { SITE, serve, simulated } from "./site.js";
import { add, click, expect, idle, run, save, test, visit } from "./support.js";

const isKept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test("the whole flow works with the network cut, and stores only the site's files", async ({ page, site, context }) => {
  const study = simulated("serum", 20, ["--points", 2000]);
  await visit(page, site);
  await isKept(page);
  site.close();
  await context.setOffline(true);
  await page.reload();
  await add(page, study, "folder");
  expect((await run(page)).accuracy).toBeGreaterThan(0.5);
  expect(readFileSync(await save(page, "Report"), "utf8")).toContain("balanced accuracy");
  await click(page, "Classify");
  await add(page, study, "folder");
  await expect(page.getByText("26 classified, 0 refused")).toBeVisible();

  const stored = await page.evaluate(async () => {
    const lists = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    const others = [localStorage, sessionStorage, document.cookie, await indexedDB.databases()];
    return { cached: lists.flat().map((request) => request.url), others: others.map((store) => store.length) };
  });
  expect(stored.others).toEqual([0, 0, 0, 0]);
  expect(stored.cached.filter((url) => !url.startsWith(`${site.url}assets/`))).toEqual([`${site.url}index.html`]);
});

test("the policy keeps the page and every worker from reaching another host", async ({ page }) => {
  const [site, other] = [await serve(), await serve()];
  await visit(page, site);
  const reaches = (url) =>
    fetch(url, { mode: "no-cors" }).then(
      () => true,
      () => false,
    );
  expect(page.workers().length).toBeGreaterThan(1);
  for (const scope of [page, ...page.workers()]) {
    expect([await scope.evaluate(reaches, site.url), await scope.evaluate(reaches, other.url)]).toEqual([true, false]);
  }
  expect(other.requests).toEqual([]);
  site.close();
  other.close();
});

test("an update waits for the user, and then replaces the old files", async ({ page, site }) => {
  await visit(page, site);
  await isKept(page);
  site.extra.set("index.html", readFileSync(`${SITE}/index.html`, "utf8").replace("<title>", "<title>Newer "));
  site.extra.set("service-worker.js", readFileSync(`${SITE}/service-worker.js`, "utf8").replace('version":"', "$&new"));
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect(page.getByText("A new version of Peakprint is ready")).toBeVisible();
  await expect(page).toHaveTitle("Peakprint");
  await page.getByRole("button", { name: "Reload" }).click();
  await expect(page).toHaveTitle("Newer Peakprint");
  await idle(page);
  await expect.poll(() => page.evaluate(() => caches.keys())).toEqual([expect.stringContaining(" new")]);
});

test("a login page or another version's file is not kept as the site", async ({ site, browser }) => {
  const script = `assets/${readdirSync(`${SITE}/assets`).find((name) => name.endsWith(".js"))}`;
  for (const file of ["index.html", script]) {
    const context = await browser.newContext();
    // The page itself gets the right file, and the service worker the wrong one.
    await context.addInitScript(() => (window.register = navigator.serviceWorker.register));
    await context.addInitScript(() => (navigator.serviceWorker.register = () => Promise.reject(new Error())));
    const page = await context.newPage();
    await visit(page, site);
    site.extra.set(file, "<h1>Please log in</h1>");
    const state = await page.evaluate(async () => {
      const { installing } = await window.register.call(navigator.serviceWorker, "./service-worker.js");
      await new Promise((resolve) => installing.addEventListener("statechange", resolve));
      return installing.state;
    });
    expect(state, file).toBe("redundant");
    site.extra.clear();
    await page.reload();
    await expect(page.getByRole("button", { name: "Try an example" })).toBeVisible();
    await context.close();
  }
});

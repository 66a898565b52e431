// WebKit is Safari's engine. Debian's build is driven through WebDriver: install webkit2gtk-driver, xvfb and xauth.
import { spawn } from "node:child_process";
import { readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { onPath } from "../../scripts/shell.js";
import { ONE_FILE, filesIn, peakprint, scratch, simulated } from "./site.js";
import { callsOf, callsShown, expect, resultOf, resultShown, test } from "./support.js";

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

async function launch() {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "WebKitWebDriver", `--port=${port}`], { detached: true, stdio: "ignore" });
  async function post(path, body) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  }
  await expect(() => fetch(`http://127.0.0.1:${port}/status`)).toPass({ timeout: 30_000 });
  const { sessionId } = await post("session", { capabilities: {} });
  const send = (path, body) => post(`session/${sessionId}/${path}`, body);
  const evaluate = (script, ...args) => send("execute/sync", { script: `return (${script})(...arguments)`, args });
  async function find(selector, text = "") {
    const first = (selector, text) =>
      [...document.querySelectorAll(selector)].find((one) => one.textContent.includes(text));
    await expect.poll(() => evaluate(first, selector, text), { timeout: 60_000, message: selector }).not.toBeNull();
    return evaluate(first, selector, text);
  }
  async function add(paths) {
    const [id] = Object.values(await find("[data-testid=files]"));
    await send(`element/${id}/value`, { text: paths.join("\n") });
  }
  const press = async (selector, text) => evaluate((button) => button.click(), await find(selector, text));
  return { send, evaluate, find, add, press, close: () => process.kill(-driver.pid) };
}

for (const place of ["the site", "one file on disk"]) {
  test(`in WebKit, ${place} gives the command line's result and calls`, async ({ site }) => {
    test.skip(!onPath("WebKitWebDriver") || !onPath("xvfb-run"), "WebKit's driver is absent");
    const [study, model] = [simulated("serum", 30, ["--points", 3000]), join(scratch(), "model.json")];
    const page = await launch();
    try {
      await page.send("url", { url: place === "the site" ? site.url : pathToFileURL(ONE_FILE).href });
      await page.add(filesIn(study));
      await page.press("[data-testid=run]:enabled");
      await page.find("[data-testid=balanced-accuracy]");
      await page.find("[data-chart=fingerprint] canvas");
      expect(await page.evaluate(resultShown)).toEqual(resultOf(peakprint(["train", study, "--out", model])));
      await page.press("nav button", "Explore");
      await page.find("[data-chart=dendrogram] canvas");
      await page.press("nav button", "Classify");
      await page.find("main", "Drop new spectra here");
      const unlabelled = join(study, "unlabelled");
      await page.add(filesIn(unlabelled));
      await page.find("[data-chart=mirror] canvas");
      expect(await page.evaluate(callsShown)).toEqual(callsOf(peakprint(["classify", model, unlabelled])));
      // The driver cannot fetch a download, so the file is read where the page hands it over.
      await page.evaluate(() => {
        URL.createObjectURL = (file) => void file.text().then((text) => (window.saved = JSON.parse(text)));
        HTMLAnchorElement.prototype.click = () => {};
      });
      await page.press("button", "Save the model");
      const { training } = JSON.parse(readFileSync(model, "utf8"));
      await expect.poll(() => page.evaluate(() => window.saved?.training)).toEqual(training);
    } finally {
      page.close();
    }
  });
}

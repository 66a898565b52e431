// Saving figures, the main plot, and what is said of any drop.
import axe from "axe-core";
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { peakprint, scratch, simulated } from "./site.js";
import { add, click, downloadFrom, expect, idle, run, save, set, test, unfold, visit } from "./support.js";

async function openExample(page, site) {
  await visit(page, site, "#example=serum");
  await page.getByTestId("balanced-accuracy").waitFor();
  await idle(page);
}

/** Text or a list of bytes, onto the window, wherever the page is. */
async function drop(page, name, text) {
  await page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([Array.isArray(text) ? new Uint8Array(text) : text], name));
      dispatchEvent(new DragEvent("drop", { dataTransfer }));
    },
    [name, text],
  );
  await idle(page);
}

test("a figure is saved at the size, and in the colours and order, that its preview shows", async ({ page, site }) => {
  await openExample(page, site);
  await page.locator("[data-chart=marker]").getByText("Save figure").click();
  await set(page, { Width: "One column (85 mm)", Height: 60, "Resolution of PNG": 600 });
  await page.getByLabel("Colour of disease").fill("#123456");
  await click(page, "Move disease up");
  await expect(page.getByTestId("caption")).toContainText("n = 100 subjects (50 control, 50 disease)");
  await page.evaluate(axe.source);
  expect((await page.evaluate(() => window.axe.run())).violations).toEqual([]);

  const svg = readFileSync(await downloadFrom(page, page.getByText("Save SVG")), "utf8");
  expect(svg).toMatch(/width="85mm" height="60mm".*\ndisease\n.*\ncontrol\n.*#123456/s);
  const png = readFileSync(await downloadFrom(page, page.getByText("Save PNG")));
  expect([png.readUInt32BE(16), png.readUInt32BE(20), png.readUInt32BE(png.indexOf("pHYs") + 4)]).toEqual([
    2008, 1417, 23622,
  ]);

  const [archive, folder] = [await downloadFrom(page, page.getByText("Save all figures and tables")), scratch()];
  execFileSync("python3", ["-m", "zipfile", "-e", archive, folder]);
  expect(readFileSync(join(folder, "marker-1.svg"), "utf8")).toBe(svg);
  expect(readFileSync(join(folder, "roc.svg"), "utf8")).toContain("#123456");
  for (const name of ["markers.csv", "captions.txt", "methods.txt"])
    expect(readFileSync(join(folder, name)).length).toBeGreaterThan(200);

  await set(page, { "Font size": 200 });
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("5 to 32 pt");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("the strip moves the main plot, and a peak in Explore shows spectra of every class", async ({ page, site }) => {
  await openExample(page, site);
  const plot = page.locator("[data-chart=fingerprint]");
  const start = async () => Number((await plot.getByRole("img").getAttribute("data-range")).split(" ")[0]);
  await plot.getByLabel("Zoom in").click();
  const zoomed = await start();
  await plot.getByRole("slider").press("ArrowRight");
  expect(await start()).toBeGreaterThan(zoomed);
  await plot.getByRole("slider").click({ position: { x: 30, y: 20 } });
  expect(await start()).toBeLessThan(zoomed);

  await click(page, "Explore");
  await page.getByRole("group", { name: "Peaks", exact: true }).locator("tbody button").first().click();
  const viewer = page.getByRole("region", { name: "Spectrum viewer" });
  await expect(viewer.locator("canvas")).toBeInViewport({ ratio: 0.9 });
  await viewer.getByText("Save figure").click();
  const svg = readFileSync(await downloadFrom(page, page.getByText("Save SVG")), "utf8");
  for (const name of ["control", "disease"]) expect(svg).toContain(name);
});

test("with codes, no saved figure names a sample, and the saved zip is not taken for a study", async ({
  page,
  site,
}) => {
  await visit(page, site);
  await add(page, simulated("serum", 20, ["--points", 2000]), "folder");
  await click(page, "Explore");
  const savedTree = async () => {
    await page.locator("[data-chart=dendrogram]").getByText("Save figure").click();
    const svg = readFileSync(await downloadFrom(page, page.getByText("Save SVG")), "utf8");
    await click(page, "Done");
    return svg;
  };
  expect(await savedTree()).toContain("\np01\n");
  await click(page, "Save…");
  await page.getByLabel("Replace sample names").check();
  await page.keyboard.press("Escape");
  await idle(page);
  const coded = await savedTree();
  expect([coded.includes("subject-001"), coded.includes("\np01\n")]).toEqual([true, false]);

  const [archive, folder] = [await save(page, "All figures and tables"), scratch()];
  execFileSync("python3", ["-m", "zipfile", "-e", archive, folder]);
  expect(readdirSync(folder)).toContain("dendrogram.svg");
  // Three letters can also turn up in an encoded image.
  const textOf = (name) => readFileSync(join(folder, name), "utf8").replace(/base64,[^"]*/g, "");
  for (const name of readdirSync(folder)) expect(textOf(name), name).not.toContain("p01");
  await drop(page, "results.zip", [...readFileSync(archive)]);
  await expect(page.locator(".toast.error")).toContainText("figures and tables that Peakprint saved");
});

test("whatever is dropped in any step gets an answer in view", async ({ page, site }) => {
  const [study, model] = [simulated("serum", 20, ["--points", 2000]), join(scratch(), "model.json")];
  peakprint(["train", study, "--repeats", 1, "--out", model]);
  await visit(page, site);
  await add(page, study, "folder");
  await run(page);
  const report = readFileSync(await save(page, "Report"), "utf8");
  for (const step of ["Data", "Explore", "Fingerprint", "Validate", "Classify"]) {
    await click(page, step);
    await drop(page, `${step}.html`, report);
    await expect(page.locator(".toast.error")).toContainText(`${step}.html`);
    await drop(page, "model.json", readFileSync(model, "utf8"));
    await expect(page.locator(".toast")).toContainText("The model is open");
    await expect(page.getByText("Drop new spectra here")).toBeInViewport();
  }
});

test("the methods can be copied, and no message names a flag", async ({ page, site, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await openExample(page, site);
  await click(page, "Validate");
  await unfold(page, "Methods paragraph");
  await click(page, "Copy it with its references");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toMatch(/peaks were detected.*Conrad TOF/s);

  const rows = Array.from(
    { length: 12 },
    (_, row) => `s${row},${"ab"[row % 2]},${row ? row + 0.5 : ""},${row % 7}.25,2.5`,
  );
  const [text, file] = [["sample,class,f1,f2,f3", ...rows].join("\n"), join(scratch(), "table.csv")];
  writeFileSync(file, text);
  const { message } = peakprint(["inspect", file]).problems.find((problem) => problem.message.includes("--"));
  await page.goto("about:blank");
  await visit(page, site);
  await drop(page, "table.csv", text);
  await expect(page.locator("main")).toContainText(message.slice(0, 30), { ignoreCase: true });
  await expect(page.locator("main")).not.toContainText("--");
});

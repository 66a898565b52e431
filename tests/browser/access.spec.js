import axe from "axe-core";
import { click, expect, idle, linkWith, result, test, unfold, visit } from "./support.js";

const EXAMPLE = linkWith({ example: "serum" }, { repeats: 2 });

async function expectAccessible(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate(() => window.axe.run());
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
}

for (const [colorScheme, width] of [
  ["light", 1440],
  ["dark", 768],
]) {
  test(`every step passes axe and fits the window: ${colorScheme}, ${width} px`, async ({ page, site }) => {
    await page.emulateMedia({ colorScheme });
    await page.setViewportSize({ width, height: 900 });
    await visit(page, site);
    await expectAccessible(page);
    await click(page, "A confounded study");
    for (const step of ["Explore", "Prepare", "Fingerprint", "Validate", "Classify", "Data"]) {
      await click(page, step);
      await page.locator("canvas").first().waitFor();
      if (step === "Data") for (const fold of ["Labels", "Settings"]) await unfold(page, fold);
      await expectAccessible(page);
    }
    await click(page, "p001_1");
    await page.locator(".viewer canvas").waitFor();
    await expectAccessible(page);
  });
}

test("plots zoom by keyboard, wheel and marker, show values, and have a table", async ({ page, site }) => {
  await visit(page, site, EXAMPLE);
  const plot = page.locator("[data-chart=fingerprint]");
  const canvas = plot.getByRole("img");
  const range = async () => (await idle(page), (await canvas.getAttribute("data-range")).split(" ").map(Number));
  const picture = () => canvas.evaluate((element) => element.toDataURL());
  const [whole, before] = [await range(), await picture()];
  await canvas.press("+");
  const zoomed = await range();
  expect(zoomed[1] - zoomed[0]).toBeLessThan(whole[1] - whole[0]);
  expect(await picture()).not.toBe(before);
  await canvas.press("ArrowRight");
  expect((await range())[0]).toBeGreaterThan(zoomed[0]);
  await canvas.press("0");
  expect(await range()).toEqual(whole);

  await click(page, "Zoom to the markers");
  const [{ markers }, [from, to]] = [await result(page), await range()];
  expect(markers.every((mz) => from < mz && mz < to) && to - from < whole[1] - whole[0]).toBe(true);
  await canvas.focus();
  // In the second class's panel.
  const { width, height } = await canvas.boundingBox();
  await canvas.hover({ position: { x: 0.5 * width, y: 0.37 * height } });
  await expect(plot.locator(".tip")).toContainText("disease");
  await expect(async () => {
    await page.mouse.wheel(0, -200);
    expect((await range())[0]).toBeGreaterThan(from);
  }).toPass();
  await plot.getByRole("button", { name: "Table" }).press("Enter");
  await expect(plot.locator("tbody tr").first()).toBeVisible();
});

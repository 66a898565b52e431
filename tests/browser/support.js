// Fixtures, and the things a user does in the page.
import { test as base, expect } from "@playwright/test";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { scratch, serve, studies } from "./site.js";

export { expect };

export const MARKUP = '</script><img src=x onerror="alert(1)">$&';

/** Every test gets a host of its own, and fails if the page throws or asks anyone else for anything. */
export const test = base.extend({
  site: async ({ context }, use) => {
    const [site, faults] = [await serve(), []];
    context.on("weberror", (fault) => faults.push(String(fault.error())));
    context.on("request", (request) => {
      if (!request.url().startsWith(site.url) && !request.url().startsWith("blob:")) faults.push(request.url());
    });
    await use(site);
    site.close();
    expect(faults).toEqual([]);
  },
});

export function needsStudies() {
  test.skip(!existsSync(studies), "the real studies are absent");
}

export async function idle(page) {
  await page.locator("header.bar").waitFor();
  // One request can follow another after a moment.
  await page.evaluate(async () => {
    for (let calm = 0; calm < 4; calm = document.querySelector(".working") ? 0 : calm + 1) {
      await new Promise((resolve) => setTimeout(resolve, 16));
    }
  });
}

export async function visit(page, site, fragment = "") {
  await page.goto(site.url + fragment);
  await idle(page);
}

export async function add(page, files, input = "files") {
  await page.getByTestId(input).setInputFiles(files);
  await idle(page);
}

export async function click(page, name) {
  await page.getByRole("button", { name, exact: true }).click();
  await idle(page);
}

export async function unfold(page, title) {
  const summary = page.locator("summary", { hasText: title });
  if ((await summary.locator("..").getAttribute("open")) === null) await summary.click();
  await idle(page);
}

/** Sets fields by their labels. */
export async function set(page, values) {
  for (const [label, value] of Object.entries(values)) {
    const field = page.getByLabel(label, { exact: true });
    if (await field.evaluate((element) => element.tagName === "SELECT")) await field.selectOption(String(value));
    else await field.fill(String(value)).then(() => field.press("Enter"));
    await idle(page);
  }
}

/** It runs in the page. */
export function resultShown() {
  const accuracy = Number(document.querySelector("[data-testid=balanced-accuracy]").dataset.value);
  return { accuracy, markers: Array.from(document.querySelectorAll("[data-mz]"), (one) => Number(one.dataset.mz)) };
}

export async function result(page) {
  await page.getByTestId("balanced-accuracy").waitFor();
  return page.evaluate(resultShown);
}

/** As far as the first page of the marker table shows it. */
export function resultOf(json) {
  return { accuracy: json.balanced_accuracy, markers: json.markers.slice(0, 10).map((marker) => marker.mz) };
}

/** The subject and the class of each call on the first page. It runs in the page. */
export function callsShown() {
  const rows = document.querySelectorAll("[aria-label=Calls] tbody tr");
  return Array.from(rows, (row) => [row.cells[0].textContent, row.querySelector("b")?.textContent ?? null]);
}

export function callsOf({ subjects }) {
  return subjects.slice(0, 12).map((call) => [call.subject, call.class ?? null]);
}

export async function run(page) {
  await click(page, "Run analysis");
  return result(page);
}

/** The path of the file that clicking the button downloads. */
export async function downloadFrom(page, button) {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  const path = join(scratch(), download.suggestedFilename());
  await download.saveAs(path);
  return path;
}

export async function save(page, what) {
  await page.getByRole("button", { name: "Save…" }).click();
  return downloadFrom(page, page.locator("#save-menu").getByRole("button", { name: new RegExp(`^${what} `) }));
}

export function rowsOf(page, table) {
  return page
    .getByRole("group", { name: table, exact: true })
    .locator("tbody tr")
    .evaluateAll((rows) => rows.map((row) => Array.from(row.cells, (cell) => cell.textContent)));
}

export function linkWith(parameters, settings) {
  return `#${new URLSearchParams({ ...parameters, settings: JSON.stringify(settings) })}`;
}

/** The first worker with the role "session" or "helper". */
export async function worker(page, role) {
  const names = await Promise.all(page.workers().map((one) => one.evaluate(() => self.name)));
  return page.workers()[names.indexOf(role)];
}

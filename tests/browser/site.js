// The built site on the plainest of hosts, and the studies and the command that tests and benchmarks use with it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { extname, join } from "node:path";
import { findChromium } from "../../scripts/browsers.js";
import { root } from "../../scripts/shell.js";

/** The real studies, each as NAME.tar.gz. */
export const studies = process.env.PEAKPRINT_STUDIES ?? join(root, "..", "shared", "studies");
/** The real site, unless `npm run dev -- test` names the quick one. */
export const SITE = process.env.PEAKPRINT_SITE ?? join(root, "dist");
export const ONE_FILE = join(SITE, "peakprint.html");
export const launchOptions = { executablePath: findChromium() };

const SUB_PATH = "/lab/tools/peakprint/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Sends no header but the media type, and for wasm not even the right one. `extra` adds or replaces files. */
export async function serve(folder = SITE) {
  const [requests, extra] = [[], new Map()];
  const server = createServer((request, response) => {
    requests.push(`${request.method} ${request.url}`);
    const { pathname } = new URL(request.url, "http://localhost");
    const name = pathname.startsWith(SUB_PATH) ? pathname.slice(SUB_PATH.length) || "index.html" : "missing";
    const body = extra.get(name) ?? (existsSync(join(folder, name)) ? readFileSync(join(folder, name)) : undefined);
    response.writeHead(body ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, requests, extra, close };
}

let scratchRoot;

/** A new folder that goes when the process ends. */
export function scratch() {
  if (!scratchRoot) {
    scratchRoot = mkdtempSync(join(tmpdir(), "peakprint-"));
    process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));
  }
  return mkdtempSync(join(scratchRoot, "x"));
}

export function filesIn(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => name.includes("."));
  return names.map((name) => join(folder, name));
}

export function archiveOf(study) {
  return join(studies, `${study}.tar.gz`);
}

export function unpacked(study) {
  const folder = scratch();
  execFileSync("tar", ["xzf", archiveOf(study), "-C", folder]);
  return join(folder, study);
}

export function commandPath(profile) {
  return join(process.env.CARGO_TARGET_DIR ?? join(root, "target"), profile, "peakprint");
}

/** The command's JSON. */
export function peakprint(args, profile = "debug") {
  const options = { encoding: "utf8", maxBuffer: 1 << 28, stdio: ["ignore", "pipe", "pipe"] };
  return JSON.parse(execFileSync(commandPath(profile), [...args.map(String), "--json"], options) || "null");
}

export function simulated(design, samples, more = [], profile = "debug") {
  const folder = join(scratch(), "study");
  peakprint(["simulate", "--design", design, "--samples", samples, "--out", folder, ...more], profile);
  return folder;
}

// Serves the quick build, and makes it again whenever a source changes.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "./shell.js";
import { QUICK } from "./site.js";

const FOLDERS = ["src", "www", "docs"];
const FILES = ["index.html", "Cargo.toml"];
const GENERATED = join("www", "wasm");
const PAUSE_MS = 300;
/** Not that of `npm start`, whose service worker would answer with the real site. */
const PORT = 5173;

/** Polled, since `fs.watch` loses track of files that an editor saves by replacing them. */
function stateOfSources() {
  const inFolders = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
  );
  const sources = [...FILES, ...inFolders].filter((path) => !path.startsWith(GENERATED));
  return sources.map((path) => `${path} ${statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs}`).join();
}

/** In a process of its own, so that a compiler error does not end the server. */
async function rebuild() {
  const start = Date.now();
  const builder = spawn(process.execPath, ["scripts/run.js", "dev", "build"], { cwd: root, stdio: "inherit" });
  const [status] = await once(builder, "exit");
  const seconds = Math.round((Date.now() - start) / 1000);
  console.log(status === 0 ? `\nBuilt in ${seconds} s. Reload the page.` : "\nThe build failed. Waiting for a change.");
}

/**
 * It would answer a reload with the build before.
 * @returns {import("vite").Plugin}
 */
function withoutServiceWorker() {
  return {
    name: "without-service-worker",
    configurePreviewServer(server) {
      server.middlewares.use("/service-worker.js", (_, response) => response.writeHead(404).end());
    },
  };
}

export async function serveAndWatch() {
  let built = stateOfSources();
  await rebuild();
  // The first build installs it.
  const { preview } = await import("vite");
  const plugins = [withoutServiceWorker()];
  const server = await preview({ root, plugins, build: { outDir: QUICK.folder }, preview: { port: PORT } });
  server.printUrls();
  for (;;) {
    await sleep(PAUSE_MS);
    const now = stateOfSources();
    if (now === built) continue;
    built = now;
    await rebuild();
  }
}

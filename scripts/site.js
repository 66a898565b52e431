// Builds the site: the real one, or a quick one to develop on.
import { copyFileSync, existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { WASM, nodePackages, wasmToolchain } from "./setup.js";
import { root, run } from "./shell.js";

export const BINDGEN = ["--locked", "--manifest-path", "scripts/bindgen/Cargo.toml", "--target-dir", "target/bindgen"];

/**
 * @typedef {object} Build
 * @property {string} profile Cargo's.
 * @property {string[]} compilerFlags For this crate alone.
 * @property {boolean} isShrunk Whether wasm-opt runs.
 * @property {string} folder Where the site goes.
 */

/** @type {Build} */
export const REAL = {
  profile: "site",
  // Less inlining and unrolling takes a fifth off the download, and no speed. Building for size would stop loops being vectorised.
  compilerFlags: [
    "-Cllvm-args=-inline-threshold=50 -inlinehint-threshold=150 -unroll-threshold=100 -unroll-runtime=false",
  ],
  isShrunk: true,
  folder: "dist",
};

/**
 * It has a folder of its own, so that it is never published by mistake.
 * @type {Build}
 */
export const QUICK = { profile: "quick", compilerFlags: [], isShrunk: false, folder: join("target", "quick-site") };

const BOUND = join(root, "www", "wasm", "peakprint_bg.wasm");
const FOR_PAGE = join(root, "www", "wasm", "peakprint.wasm");
/** Both builds bind into `www/wasm`. This file says which module lies there. */
const STAMP = join(root, "www", "wasm", "built-from.txt");

/** @param {Build} build */
export function buildWasm({ profile, compilerFlags, isShrunk }) {
  const { cargo, flags, env } = wasmToolchain();
  const library = ["rustc", "--locked", "--lib", "--crate-type", "cdylib", "--profile", profile];
  run(cargo, [...library, ...flags, "--", ...compilerFlags], env);

  const built = join(root, "target", "wasm", WASM, profile, "peakprint.wasm");
  const stamp = `${profile} ${statSync(built).mtimeMs}`;
  if (existsSync(STAMP) && readFileSync(STAMP, "utf8") === stamp) return;
  rmSync(STAMP, { force: true });
  run("cargo", ["run", "--quiet", ...BINDGEN, "--", built, "www/wasm"]);
  if (isShrunk) shrink();
  else copyFileSync(BOUND, FOR_PAGE);
  writeFileSync(STAMP, stamp);
}

/** In order of their names, similar functions lie together and compress better. */
function shrink() {
  const files = ["www/wasm/peakprint_bg.wasm", "-o", "www/wasm/peakprint.wasm"];
  run("npx", ["wasm-opt", "-O1", "--reorder-functions-by-name", "--strip-debug", ...files]);
}

/** @param {Build} build */
export function buildSite(build) {
  nodePackages();
  buildWasm(build);
  run("npx", ["vite", "build", "--outDir", build.folder]);
}

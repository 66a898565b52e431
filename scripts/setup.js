// Finds the tools that the build and the tests need, and installs the missing ones.
import { existsSync, openSync, readSync, statSync } from "node:fs";
import { dirname, delimiter, join } from "node:path";
import { isatty } from "node:tty";
import { findChromium, findFirefox } from "./browsers.js";
import { onPath, output, root, run, stop } from "./shell.js";

export const WASM = "wasm32-unknown-unknown";
let aptIsCurrent = false;

/** The versions that Vite and ESLint run on. npm only warns, and they would fail after the long Rust build. */
export function checkNode() {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  if ((major === 20 && minor >= 19) || (major === 22 && minor >= 13) || major >= 24) return;
  stop(
    `Node.js ${process.versions.node} will not do. Install 20.19 or a later 20, 22.13 or a later 22, or 24 or later.`,
  );
}

/** Where nobody is at a terminal, as in CI, the line that announces the packages has to do. */
function askLeave() {
  if (!isatty(0) || !isatty(1)) return;
  process.stdout.write("Go on? [y/N] ");
  const typed = Buffer.alloc(100);
  readSync(openSync("/dev/tty", "r"), typed);
  if (!/^y/i.test(typed.toString())) stop("Nothing was installed. Install those packages, and run this again.");
}

/**
 * @param {string[]} packages
 * @param {string} purpose
 */
export function installSystemPackages(packages, purpose) {
  const missing = packages.filter((name) => output("dpkg-query", ["-Wf", "${db:Status-Status}", name]) !== "installed");
  if (missing.length === 0) return;
  if (!onPath("apt-get")) stop(`Missing: ${purpose}. On Debian the packages are: ${missing.join(" ")}.`);
  console.log(`\nAbout to install system packages with apt-get, as root, to get ${purpose}: ${missing.join(" ")}`);
  askLeave();
  /** @param {string[]} args */
  const apt = (...args) => (process.getuid?.() === 0 ? run("apt-get", args) : run("sudo", ["apt-get", ...args]));
  if (!aptIsCurrent) apt("update");
  aptIsCurrent = true;
  apt("install", "-y", "--no-install-recommends", ...missing);
}

export function nodePackages() {
  const installed = join(root, "node_modules", ".package-lock.json");
  const lock = join(root, "package-lock.json");
  if (!existsSync(installed) || statSync(installed).mtimeMs < statSync(lock).mtimeMs) run("npm", ["ci"]);
}

/** @param {string} component */
export function rustComponent(component) {
  const command = component === "rustfmt" ? "fmt" : component;
  if (output("cargo", [command, "--version"]) === undefined) run("rustup", ["component", "add", component]);
}

function hasWasmTarget() {
  const folder = output("rustc", ["--print", "target-libdir", "--target", WASM]);
  return folder !== undefined && existsSync(folder);
}

/** @returns {string | undefined} */
function debianRust() {
  const cargo = output("dpkg", ["-L", "cargo-web"])?.match(/^.*bin\/cargo$/m)?.[0];
  return cargo && dirname(cargo);
}

/**
 * How to call cargo for wasm: with rustup's target or, where rustup cannot download,
 * with Debian's Rust, which builds the standard library from source.
 * @returns {{cargo: string, clippy: string, flags: string[], env: Record<string, string>}}
 */
export function wasmToolchain() {
  if (output("cargo", ["--version"]) === undefined) stop("Rust is missing. Install it from https://rustup.rs.");
  const flags = ["--target", WASM, "--target-dir", join("target", "wasm")];
  // Panic messages hold source paths; the site should not carry the builder's home folder.
  const home = process.env.CARGO_HOME ?? join(process.env.HOME ?? process.env.USERPROFILE ?? "", ".cargo");
  const rustFlags = ["-Ctarget-feature=+simd128", `--remap-path-prefix=${home}=cargo`];
  const env = { CARGO_ENCODED_RUSTFLAGS: rustFlags.join("\x1f") };
  if (!hasWasmTarget() && !debianRust()) output("rustup", ["target", "add", WASM]);
  if (hasWasmTarget()) return { cargo: "cargo", clippy: "cargo", flags, env };

  const purpose = `a Rust for wasm (\`rustup target add ${WASM}\` failed)`;
  installSystemPackages(["rustc-web", "cargo-web", "rust-web-src", "rust-web-llvm", "rust-web-clippy"], purpose);
  const folder = debianRust() ?? stop("Debian's cargo-web holds no cargo.");
  const llvm = output(join(folder, "rustc"), ["-vV"])?.match(/LLVM version: (\d+)/)?.[1];
  installSystemPackages([`lld-${llvm}`], "the wasm linker");
  const cargo = join(folder, "cargo");
  return {
    cargo,
    clippy: join(folder, "cargo-clippy"),
    flags: [...flags, "-Zbuild-std=std,panic_abort"],
    env: {
      ...env,
      CARGO: cargo,
      RUSTC: join(folder, "rustc"),
      RUSTC_BOOTSTRAP: "1",
      PATH: folder + delimiter + process.env.PATH,
    },
  };
}

/** @returns {{CHROMIUM: string, FIREFOX: string}} */
export function browsers() {
  if (!findChromium())
    installSystemPackages(["chromium", "fonts-dejavu-core"], "Chromium (or set CHROMIUM to its path)");
  if (!findFirefox()) installSystemPackages(["firefox-esr"], "Firefox (or set FIREFOX to its path)");
  return {
    CHROMIUM: findChromium() ?? stop("Set CHROMIUM to the browser's path."),
    FIREFOX: findFirefox() ?? stop("Set FIREFOX to the browser's path."),
  };
}

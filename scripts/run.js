// The commands behind `npm start`, `npm run build`, `npm run dev`, `npm test` and `npm run bench`.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { browsers, checkNode, installSystemPackages, rustComponent, wasmToolchain } from "./setup.js";
import { root, run, stop } from "./shell.js";
import { BINDGEN, QUICK, REAL, buildSite, buildWasm } from "./site.js";
import { serveAndWatch } from "./watch.js";

const FUZZ = [
  "--locked",
  "--no-default-features",
  "--manifest-path",
  "tests/fuzz/Cargo.toml",
  "--target-dir",
  "target",
];

function build() {
  buildSite(REAL);
}

async function dev() {
  const [job = "watch", ...rest] = process.argv.slice(3);
  if (job === "watch") await serveAndWatch();
  else if (job === "build") buildSite(QUICK);
  else if (job === "test") testQuickSite(rest);
  else stop("usage: npm run dev [-- build | -- test [Playwright's arguments]]");
}

/** @param {string[]} playwrightArguments */
function testQuickSite(playwrightArguments) {
  const paths = browsers();
  buildSite(QUICK);
  run("cargo", ["build", "--locked"]); // The tests compare the page with the command.
  run("npx", ["playwright", "test", ...playwrightArguments], { ...paths, PEAKPRINT_SITE: join(root, QUICK.folder) });
}

function start() {
  build();
  run("npx", ["vite", "preview", ...process.argv.slice(3)]);
}

function lint() {
  build(); // The page is checked against the types of the wasm exports.
  rustComponent("rustfmt");
  rustComponent("clippy");
  for (const crate of [".", "scripts/bindgen", "tests/fuzz"]) {
    run("cargo", ["fmt", "--check", "--manifest-path", `${crate}/Cargo.toml`]);
  }
  const deny = ["--", "-D", "warnings"];
  run("cargo", ["clippy", "--locked", "--all-targets", ...deny]);
  run("cargo", ["clippy", ...BINDGEN, ...deny]);
  run("cargo", ["clippy", ...FUZZ, ...deny]);
  const { clippy, flags, env } = wasmToolchain();
  run(clippy, ["clippy", "--locked", "--lib", ...flags, ...deny], env);
  run("npx", ["eslint", "--max-warnings", "0", "."]);
  run("npx", ["prettier", "--check", "--log-level", "warn", "."]);
  run("npx", ["tsc"]);
}

function test() {
  const paths = browsers();
  lint();
  run("cargo", ["test", "--locked"]);
  run("npx", ["playwright", "test"], paths);
}

function bench() {
  const [name = "speed", ...rest] = process.argv.slice(3);
  if (!existsSync(join(root, "benches", `${name}.js`))) stop(`There is no benches/${name}.js.`);
  if (["speed", "page", "scale", "unequal"].includes(name)) {
    const peer = ["r-cran-maldiquant", "python3-pandas", "python3-sklearn", "time"];
    installSystemPackages(peer, "the workflows to compare against, and what makes the large inputs");
  }
  const paths = browsers();
  build();
  run("cargo", ["build", "--locked", "--release"]);
  run(process.execPath, [`benches/${name}.js`, ...rest], paths);
}

checkNode();
const wasm = () => buildWasm(REAL);
const command = { start, build, dev, test, bench, lint, wasm }[process.argv[2] ?? ""];
await (command ?? stop("usage: node scripts/run.js start|build|dev|test|bench|lint|wasm"))();

// The commands behind `npm start`, `npm run build`, `npm test` and `npm run bench`.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import {
  WASM,
  browsers,
  checkNode,
  installSystemPackages,
  nodePackages,
  rustComponent,
  wasmToolchain,
} from "./setup.js";
import { root, run, stop } from "./shell.js";

const BINDGEN = ["--locked", "--manifest-path", "scripts/bindgen/Cargo.toml", "--target-dir", "target/bindgen"];

const FUZZ = [
  "--locked",
  "--no-default-features",
  "--manifest-path",
  "tests/fuzz/Cargo.toml",
  "--target-dir",
  "target",
];

// Less inlining and unrolling takes a fifth off the download. Building for size would also stop loops being vectorised.
const SMALLER = [
  "-Cllvm-args=-inline-threshold=50 -inlinehint-threshold=150 -unroll-threshold=100 -unroll-runtime=false",
];

function buildWasm() {
  const { cargo, flags, env } = wasmToolchain();
  run(
    cargo,
    ["rustc", "--locked", "--lib", "--crate-type", "cdylib", "--profile", "site", ...flags, "--", ...SMALLER],
    env,
  );
  const built = join(root, "target", "wasm", WASM, "site", "peakprint.wasm");
  const optimised = join(root, "www", "wasm", "peakprint.wasm");
  if (existsSync(optimised) && statSync(optimised).mtimeMs > statSync(built).mtimeMs) return;
  run("cargo", ["run", "--quiet", ...BINDGEN, "--", built, "www/wasm"]);
  // In order of their names, similar functions lie together and compress better.
  run("npx", [
    "wasm-opt",
    "-O1",
    "--reorder-functions-by-name",
    "--strip-debug",
    "www/wasm/peakprint_bg.wasm",
    "-o",
    "www/wasm/peakprint.wasm",
  ]);
}

function build() {
  nodePackages();
  buildWasm();
  run("npx", ["vite", "build"]);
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
  if (["speed", "page", "scale"].includes(name)) {
    const peer = ["r-cran-maldiquant", "python3-pandas", "python3-sklearn", "time"];
    installSystemPackages(peer, "the workflows to compare against, and what makes the large inputs");
  }
  const paths = browsers();
  build();
  run("cargo", ["build", "--locked", "--release"]);
  run(process.execPath, [`benches/${name}.js`, ...rest], paths);
}

checkNode();
const command = { start, build, test, bench, lint, wasm: buildWasm }[process.argv[2] ?? ""];
(command ?? stop("usage: node scripts/run.js start|build|test|bench|lint|wasm"))();

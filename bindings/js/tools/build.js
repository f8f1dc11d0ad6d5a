// Builds `dist`: the viewer as static files, and the package in `dist/lib`. With `--dev`, nothing is optimised.
// SECTRIX_PROFILE=quick optimises a little, and builds sooner.

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, rmSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const TARGET = "wasm32-unknown-unknown";
const profile = process.argv.includes("--dev") ? "dev" : (process.env.SECTRIX_PROFILE ?? "release");
process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const output = resolve(process.env.CARGO_TARGET_DIR ?? "target");

/** Its output goes to standard error, since `npm pack` prints its answer. @param {string} program @param {string[]} words */
function run(program, ...words) {
  execFileSync(program, words, { stdio: ["ignore", 2, 2] });
}

/** @param {string} program @param {string[]} words */
function succeeds(program, ...words) {
  try {
    return execFileSync(program, words, { encoding: "utf8", stdio: "pipe" }).trim();
  } catch {
    return null;
  }
}

/** Puts a Rust with the WebAssembly target on the PATH: the system's, or else one from conda-forge. */
function findToolchain() {
  const hasTarget = () => existsSync(succeeds("rustc", "--target", TARGET, "--print", "target-libdir") ?? "");
  if (hasTarget()) return;
  const folder = resolve(process.env.SECTRIX_TOOLCHAIN ?? join(output, "toolchain"));
  if (!existsSync(join(folder, "bin", "rustc")) && succeeds("micromamba", "--version")) {
    run("micromamba", "create", "--quiet", "--yes", "--prefix", folder, "--channel", "conda-forge", "rust=1.96", `rust-std-${TARGET}`);
  }
  process.env.PATH = join(folder, "bin") + delimiter + process.env.PATH;
  if (!hasTarget()) throw new Error(`Rust has no WebAssembly target; run \`rustup target add ${TARGET}\`, or install micromamba`);
}

/** Makes the module smaller once it is gzipped. @param {string} file */
function shrink(file) {
  // The lowest addresses are the far end of the stack. Inlining would hide from gzip that functions are alike.
  const optimise = ["-Oz", "--low-memory-unused", "--zero-filled-memory", "--skip-pass=inlining-optimizing"];
  // The copies of a generic function come to lie within gzip's reach of each other.
  const arrange = ["--reorder-functions-by-name", "--strip-debug", "--strip-producers"];
  run(process.execPath, "node_modules/binaryen/bin/wasm-opt", ...optimise, ...arrange, file, "--output", file);
}

if (!existsSync("node_modules/binaryen")) {
  // These would be inherited from `npm pack`.
  const settings = ["--dry-run=false", "--json=false", "--include=dev"];
  run(process.execPath, process.env.npm_execpath ?? "", "ci", "--no-audit", "--no-fund", "--ignore-scripts", ...settings);
}
findToolchain();
run("cargo", "build", "--locked", "--target", TARGET, "--profile", profile);
rmSync("dist", { recursive: true, force: true });
const module = join(output, TARGET, profile === "dev" ? "debug" : profile, "sectrix_js.wasm");
run("cargo", "run", "--locked", "--quiet", "--package", "sectrix-bindgen", "--example", "bindgen", "--", module, "dist/lib");
if (profile === "release") shrink("dist/lib/native_bg.wasm");
run(process.execPath, "node_modules/typescript/bin/tsc");

const isForPage = (/** @type {string} */ path) => !/(types\.js|jsconfig\.json|page\.html)$/.test(path);
cpSync("../../src/viewer/assets", "dist", { recursive: true, filter: isForPage });
cpSync("../../src/viewer/assets/page.html", "dist/index.html");
cpSync("viewer/worker.js", "dist/worker.js");
for (const name of ["LICENSE-APACHE", "LICENSE-MIT"]) cpSync(`../../${name}`, `dist/${name}`);

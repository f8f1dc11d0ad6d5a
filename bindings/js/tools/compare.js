// node compare.js [--answers] COMMAND SCENE...
//
// Arranges each scene with the package and with the native command on one thread. It fails if their JSON differs, and
// unless only answers are asked for, prints their times.

import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { isDeepStrictEqual, parseArgs } from "node:util";
import { Arrangement, Scene } from "sectrix";

const { values, positionals } = parseArgs({ options: { answers: { type: "boolean" } }, allowPositionals: true });
const [command, ...files] = positionals;
const RUNS = values.answers ? 1 : 3;

/** The answer, and the least time in milliseconds. */
function timed(work) {
  const runs = Array.from({ length: RUNS }, () => {
    const start = performance.now();
    return { answer: work(), time: performance.now() - start };
  });
  return runs.reduce((best, run) => (run.time < best.time ? run : best));
}

function natively(...words) {
  const { stdout, status } = spawnSync(command, ["arrange", "--json", "--threads", "1", ...words], { maxBuffer: Infinity });
  return status === 0 ? JSON.parse(stdout) : null;
}

function here(file) {
  const plan = new Arrangement(new Scene(readFileSync(file)));
  const answer = plan.toJSON();
  plan.free();
  return answer;
}

const start = timed(() => natively("-e", "point (0, 0)")).time;
const rows = files.flatMap((file) => {
  const native = timed(() => natively(file));
  if (!native.answer) return [];
  const own = timed(() => here(file));
  return { file, isSame: isDeepStrictEqual(native.answer, own.answer), native: Math.max(native.time - start, 0), own: own.time };
});

const different = rows.filter((row) => !row.isSame).map((row) => row.file);
console.log(`${rows.length - different.length} of ${rows.length} answers are the same`, ...different);
process.exitCode = different.length > 0 || rows.length === 0 ? 1 : 0;
if (!values.answers) {
  const total = (key) => rows.reduce((sum, row) => sum + row[key], 0);
  const line = ({ file, native, own }) => `${(own / native).toFixed(2)}  ${own.toFixed(0)} ms / ${native.toFixed(0)} ms  ${file}`;
  // The time to start the command is taken off, which is too rough for shorter runs.
  const long = rows.filter((row) => row.native >= 10).sort((a, b) => b.own / b.native - a.own / a.native);
  console.log([{ file: "all", native: total("native"), own: total("own") }, ...long].map(line).join("\n"));
}

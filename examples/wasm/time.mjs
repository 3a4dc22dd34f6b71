// Usage: node time.mjs PORTABLE.wasm SIMD128.wasm
//
// Prints a table of the least times that two builds of src/stopwatch.rs take, run in turn.

import { readFile } from "node:fs/promises";
import process from "node:process";

const RUNS = 9;

const host = {
  now: () => performance.now(),
  abort: () => {
    throw new Error("the module gave up");
  },
};

/** @param {string} path */
async function load(path) {
  const { instance } = await WebAssembly.instantiate(await readFile(path), { host });
  return /** @type {(index: number) => number} */ (instance.exports.time);
}

const builds = [await load(process.argv[2]), await load(process.argv[3])];
console.log("| Case | Portable | simd128 | Gain |\n|---|--:|--:|--:|");
for (const [index, name] of ["W-1000", "T-1000", "mIW-1000"].entries()) {
  let least = [Infinity, Infinity];
  for (let run = 0; run < RUNS; run++) {
    least = builds.map((time, i) => Math.min(least[i], time(index)));
  }
  const times = least.map((time) => `${time.toFixed(0)} ms`).join(" | ");
  console.log(`| ${name} | ${times} | ${(least[0] / least[1]).toFixed(2)}× |`);
}

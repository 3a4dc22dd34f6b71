// Usage: node roots.mjs MODULE.wasm POLYNOMIAL [DIGITS]

import { readFile } from "node:fs/promises";
import process from "node:process";

/**
 * @typedef {object} Exports
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} reserve
 * @property {(text: number, length: number, digits: number) => number} solve
 */

const [path, polynomial, digits = "20"] = process.argv.slice(2);
if (path === undefined || polynomial === undefined || !/^\d{1,9}$/.test(digits)) {
  console.error("Usage: node roots.mjs MODULE.wasm POLYNOMIAL [DIGITS]");
  process.exit(2);
}

/** @type {string[]} */
const lines = [];
const host = {
  /** @type {(text: number, length: number) => void} */
  print: (text, length) => {
    lines.push(new TextDecoder().decode(view(text, length)));
  },
  abort: () => {
    throw new Error("the module gave up");
  },
};
const { instance } = await WebAssembly.instantiate(await readFile(path), { host });
const logcf = /** @type {Exports} */ (instance.exports);

/**
 * Bytes of the module's memory. A view does not outlive a call, in which the memory may grow.
 * @param {number} address A 32-bit integer, which JavaScript receives as signed.
 * @param {number} length
 */
function view(address, length) {
  return new Uint8Array(logcf.memory.buffer, address >>> 0, length);
}

const bytes = new TextEncoder().encode(polynomial);
const text = logcf.reserve(bytes.length);
view(text, bytes.length).set(bytes);
if (logcf.solve(text, bytes.length, Number(digits))) {
  for (const line of lines) console.log(line);
} else {
  console.error(lines.join("\n"));
  process.exitCode = 2;
}

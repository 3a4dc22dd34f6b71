// Usage: node harness.mjs TESTS.wasm
//
// Cargo's runner for Rust tests on wasm32-unknown-unknown. That target has no arguments and no
// output, so all tests run, and the first that fails traps with its name in the stack trace.

import { readFile } from "node:fs/promises";
import process from "node:process";

Error.stackTraceLimit = 100;
const { instance } = await WebAssembly.instantiate(await readFile(process.argv[2]));
const main = /** @type {(count: number, values: number) => number} */ (instance.exports.main);
try {
  process.exitCode = main(0, 0);
} catch (trap) {
  // The panic's message is still in the buffer that captured it.
  const memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
  const text = new TextDecoder().decode(memory.buffer);
  console.error(text.match(/panicked at \S+\.rs:\d+:\d+:\n.{0,2000}/)?.[0] ?? "");
  throw trap;
}

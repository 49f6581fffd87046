/**
 * For a command, which runs the engine a few times and ends. V8 would optimize hot WebAssembly in
 * the background, and exit waits for that: seconds of work for code that never runs again.
 */
import { setFlagsFromString } from 'node:v8';
import { getEnvironmentData, setEnvironmentData } from 'node:worker_threads';

const KEY = 'isShortLived';
/** About fifty times V8's own. The Rust parser reaches it in a large crate, and then it pays. */
const TIERING_BUDGET = 100_000_000;

export function optimizeOnlyHottestWasm(): void {
  setFlagsFromString('--no-wasm-tier-up');
  setFlagsFromString(`--wasm-tiering-budget=${TIERING_BUDGET}`);
  setEnvironmentData(KEY, true);
}

/** In a command it is never optimized: one of the generator's functions alone takes two seconds. */
export function compileEngine(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module {
  if (!getEnvironmentData(KEY)) return new WebAssembly.Module(bytes);
  setFlagsFromString('--no-wasm-dynamic-tiering');
  try {
    return new WebAssembly.Module(bytes);
  } finally {
    // A changed flag keeps the process's compiled code from being cached.
    setFlagsFromString('--wasm-dynamic-tiering');
  }
}

import { setFlagsFromString } from 'node:v8';

/**
 * For a process that runs the engine a few times and ends. V8 would optimize the generator's hot
 * functions in the background, and exit waits for that: seconds of work for code that never runs
 * again.
 */
export function skipWasmOptimization(): void {
  setFlagsFromString('--no-wasm-dynamic-tiering');
  setFlagsFromString('--no-wasm-tier-up');
}

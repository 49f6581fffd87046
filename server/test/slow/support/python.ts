import { fileURLToPath } from 'node:url';
import { interpreterErrors } from './compiler-runs';

const DRIVER = fileURLToPath(new URL('python-driver.py', import.meta.url));

/** Imports each `{ source, script }` against a stand-in for the Rust library, and runs the script with the module as `shop`. */
export const pythonErrors = inputs => interpreterErrors('python3', DRIVER, inputs);

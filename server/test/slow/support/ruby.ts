import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { CACHE, interpreterErrors, outputOf, run } from './compiler-runs';

const DRIVER = fileURLToPath(new URL('ruby-driver.rb', import.meta.url));
const GEMS = join(CACHE, 'gems');

/** The options that let Ruby find the `ffi` gem, which is installed if the machine lacks it. */
async function ffiOptions() {
  const load = `Gem.use_paths(ARGV[0], Gem.path); require 'ffi'; puts Gem.loaded_specs['ffi']&.full_require_paths`;
  if ((await run('ruby', ['-e', load, GEMS], undefined)).status !== 0) {
    await outputOf('gem', ['install', 'ffi', '--no-document', '--install-dir', GEMS]);
  }
  return (await outputOf('ruby', ['-e', load, GEMS]))
    .split('\n')
    .filter(Boolean)
    .flatMap(path => ['-I', path]);
}

/** Loads each `{ source, script }` against a stand-in for the Rust library, and runs the script. */
export const rubyErrors = async inputs =>
  interpreterErrors('ruby', DRIVER, inputs, await ffiOptions());

/** The quick part of the build, for use after an edit: the bundles alone. */
import { bundle } from './lib/bundles.mjs';
import { DIST } from './lib/paths.mjs';

await bundle(DIST, { sourcemap: process.argv.includes('--sourcemap') });

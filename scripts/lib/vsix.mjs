/** Packs the extension from the root. .vscodeignore says what goes in, and `vsce` in package.json holds the options. */
import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { bundle } from './bundles.mjs';
import { DIST, ROOT } from './paths.mjs';
import { CAPTURE, run, SetupError } from './process.mjs';

/** What the full build makes besides the bundles. */
const BUILT_FILES = ['engine.wasm', 'rules', 'THIRD-PARTY-NOTICES.txt'];

export const readManifest = () => JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

/** Writes the package of a folder that has been built to `vsix`. */
export function runVsce(folder, vsix) {
  const vsce = createRequire(import.meta.url).resolve('@vscode/vsce/vsce');
  run(process.execPath, [vsce, 'package', '--out', vsix], { ...CAPTURE, cwd: folder });
}

/** Bundles the sources as they are now, and writes the package to `vsix`. */
export async function packExtension(vsix) {
  if (resolve(DIST) !== join(ROOT, 'dist'))
    throw new SetupError("The extension is packed from this clone's dist/. Unset UDL_DIST.");
  if (!BUILT_FILES.every(name => existsSync(join(DIST, name))))
    throw new SetupError('dist/ is not complete. Run `npm run build`.');
  await bundle(DIST);
  runVsce(ROOT, vsix);
  return vsix;
}

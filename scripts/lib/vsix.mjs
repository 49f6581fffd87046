/** Packs the extension from the root. .vscodeignore says what goes in, and `vsce` in package.json holds the options. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { bundle } from './bundles.mjs';
import { extensionPage } from './extension-page.mjs';
import { DIST, ROOT } from './paths.mjs';
import { CAPTURE, run, SetupError } from './process.mjs';

/** What the full build makes besides the bundles. */
const BUILT_FILES = ['rules', 'THIRD-PARTY-NOTICES.txt'];

export const readManifest = (folder = ROOT) =>
  JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

function writeExtensionPage(folder) {
  const { readmePath, baseImagesUrl } = readManifest(folder).vsce;
  const source = readFileSync(join(folder, 'client/README.md'), 'utf8');
  writeFileSync(join(folder, readmePath), extensionPage(source, { baseImagesUrl }));
}

/** Writes the package of a folder that has been built to `vsix`. */
export function runVsce(folder, vsix) {
  writeExtensionPage(folder);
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

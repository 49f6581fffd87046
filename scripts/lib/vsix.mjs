/** Packs the extension from a folder that holds only what runs. vsce and npm would otherwise share one `files` list. */
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { bundle } from './bundles.mjs';
import { DIST, ROOT } from './paths.mjs';
import { CAPTURE, run, SetupError } from './process.mjs';

const FROM_ROOT = ['LICENSE', 'language-configuration.json', 'syntaxes', 'snippets', 'media'];
/** What the full build makes besides the bundles. */
const FROM_DIST = ['engine.wasm', 'rules', 'THIRD-PARTY-NOTICES.txt'];
const NOT_FOR_THE_EDITOR = ['bin', 'scripts', 'devDependencies'];

export const readManifest = () => JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

export async function stageExtension(folder) {
  if (!FROM_DIST.every(name => existsSync(join(DIST, name))))
    throw new SetupError('dist/ is not complete. Run `npm run build`.');
  await bundle(join(folder, 'dist'));
  for (const name of ['cli.js', 'cli-main.js']) rmSync(join(folder, 'dist', name));
  for (const name of FROM_ROOT) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  for (const name of FROM_DIST)
    cpSync(join(DIST, name), join(folder, 'dist', name), { recursive: true });
  cpSync(join(ROOT, 'client/README.md'), join(folder, 'README.md'));
  const manifest = Object.fromEntries(
    Object.entries(readManifest()).filter(([key]) => !NOT_FOR_THE_EDITOR.includes(key)),
  );
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ ...manifest, files: ['**'] }, null, 2),
  );
}

/** Bundles the sources as they are now, and writes the package to `vsix`. */
export async function packExtension(vsix) {
  const folder = mkdtempSync(join(tmpdir(), 'udl-vsix-'));
  try {
    await stageExtension(folder);
    const vsce = createRequire(import.meta.url).resolve('@vscode/vsce/vsce');
    run(
      process.execPath,
      [vsce, 'package', '--no-dependencies', '--allow-missing-repository', '--out', vsix],
      { ...CAPTURE, cwd: folder },
    );
    return vsix;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

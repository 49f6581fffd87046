/** Turns the test files into an extension of their own, which VS Code runs beside the packaged one. */
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { ROOT } from '../../scripts/lib/paths.mjs';

const E2E = join(ROOT, 'e2e');

/** The files in e2e/ with this ending whose names hold one of `names`; all of them if there are no names. */
export function findTests(ending, names) {
  const files = readdirSync(E2E).filter(
    file =>
      file.endsWith(ending) && (names.length === 0 || names.some(name => file.includes(name))),
  );
  return files.sort().map(file => join(E2E, file));
}

/** Returns the extension's folder, which holds the tests as `tests.js`, and a workspace file with two empty folders. */
export async function prepareSuite(scratch, { host, files, grep }) {
  const extension = join(scratch, 'tests');
  // As CommonJS, since Mocha's browser build overwrites the bundle's exports while it loads.
  const contents = `
    const { runTests } = require('./harness/run-in-host');
    const loadTests = () => { ${files.map(file => `require(${JSON.stringify(file)});`).join(' ')} };
    module.exports = { run: () => runTests(loadTests, ${JSON.stringify(grep)}) };`;
  await build({
    stdin: { contents, resolveDir: E2E },
    outfile: join(extension, 'tests.js'),
    bundle: true,
    format: 'cjs',
    platform: 'browser',
    external: ['vscode'],
    loader: { '.udl': 'text', '.rs': 'text', '.toml': 'text' },
    define: { EXPECTED_HOST: JSON.stringify(host) },
    logLevel: 'error',
  });
  const manifest = {
    name: 'tests',
    publisher: 'udl',
    version: '0.0.0',
    engines: { vscode: '^1.91.0' },
    [host === 'web' ? 'browser' : 'main']: './tests.js',
    activationEvents: [],
  };
  writeFileSync(join(extension, 'package.json'), JSON.stringify(manifest));

  // With a single folder, adding another would restart the extension host in the middle of a test.
  const folders = ['first', 'second'];
  for (const folder of folders) mkdirSync(join(scratch, 'workspace', folder), { recursive: true });
  const workspace = join(scratch, 'workspace/tests.code-workspace');
  writeFileSync(workspace, JSON.stringify({ folders: folders.map(path => ({ path })) }));
  return { extension, workspace };
}

export const SUITE_SETTINGS = { 'files.autoSave': 'off', 'files.hotExit': 'off' };

/** Reads the suite's closing line. VS Code's own status is not enough: it reports success when its extension host dies. */
export function readCounts(line) {
  const match = /\be2e: (\d+) passed, (\d+) failed, (\d+) skipped\b/.exec(line);
  if (!match) return undefined;
  const [passed, failed, skipped] = match.slice(1).map(Number);
  return { passed, failed, skipped };
}

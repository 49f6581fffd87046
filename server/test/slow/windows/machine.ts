/** Runs the built command and server under Windows' Node: natively on Windows, and elsewhere under Wine. */
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, onTestFinished } from 'vitest';
import { CLEAN_ENVIRONMENT } from '../../support/cli';
import { DIST, parseFixture } from '../../support/fixture';
import { IS_WINDOWS } from '../../support/system';
import { DRIVE_C, ensureWine, NODE, runWineNode, winePath } from './wine';

const TIME_LIMIT_MS = 180_000;

/** Wine runs node.exe only on a processor of its own kind. */
export const CAN_RUN = IS_WINDOWS || (process.platform === 'linux' && process.arch === 'x64');

export async function setUpWindows() {
  if (!IS_WINDOWS) await ensureWine();
}

const windowsPath = path => (IS_WINDOWS ? path : winePath(path));

export const WINDOWS_CLI = windowsPath(join(DIST, 'cli.js'));

function runNode(args, { cwd, env = {}, input = '' }) {
  const options = { cwd, env, input, timeout: TIME_LIMIT_MS };
  const { status, stdout, stderr, error } = IS_WINDOWS
    ? spawnSync(process.execPath, args, {
        ...options,
        env: { ...CLEAN_ENVIRONMENT, ...env },
        encoding: 'utf8',
      })
    : runWineNode(args, options);
  if (error) throw error;
  return { status, stdout, stderr };
}

function temporaryFolder(prefix) {
  const folder = realpathSync.native(mkdtempSync(join(IS_WINDOWS ? tmpdir() : DRIVE_C, prefix)));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/**
 * Writes a fixture, with CRLF line ends, to a folder whose name has a space and an accent. `folder` and `share` are
 * its Windows paths, by drive letter and by UNC. `$FOLDER` in the fixture becomes the first.
 */
export function windowsProject(fixture = '') {
  const root = temporaryFolder('Café work ');
  const folder = windowsPath(root);
  const share = folder.replace(/^(\w):/, (_, drive) =>
    IS_WINDOWS ? `\\\\localhost\\${drive}$` : '\\\\server\\share',
  );
  const write = (path, text) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  };
  for (const [path, text] of fixture ? parseFixture(fixture).files : [])
    write(path, text.replaceAll('$FOLDER', folder).replaceAll('\n', '\r\n'));

  const run = (args, options) => runNode(args, { cwd: root, ...options });
  return {
    root,
    folder,
    share,
    node: IS_WINDOWS ? process.execPath : winePath(NODE),
    write,
    read: path => readFileSync(join(root, path), 'utf8'),
    /** A last argument that is an object holds `env` and `input`. */
    udl: (...args) => {
      const options = typeof args.at(-1) === 'object' ? args.pop() : {};
      return run([WINDOWS_CLI, ...args], options);
    },
    /** Runs one of this folder's drivers on the Windows side. It reads and prints JSON. */
    drive: (name, request, env) => {
      const outfile = join(temporaryFolder('udl-driver-'), 'driver.cjs');
      const entryPoints = [fileURLToPath(new URL(name, import.meta.url))];
      buildSync({ entryPoints, outfile, bundle: true, platform: 'node' });
      const input = JSON.stringify(request);
      const { status, stdout, stderr } = run([windowsPath(outfile)], { input, env });
      expect(status, stderr).toBe(0);
      return { answer: JSON.parse(stdout), stderr };
    },
  };
}

/** Runs the suite in desktop VS Code, through @vscode/test-electron. */
import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import {
  downloadAndUnzipVSCode,
  resolveCliPathFromVSCodeExecutablePath,
} from '@vscode/test-electron';
import { CACHE } from '../../scripts/lib/paths.mjs';
import { CAPTURE, run, say, which } from '../../scripts/lib/process.mjs';
import { installedIn } from './browser.mjs';
import { readCounts, SUITE_SETTINGS } from './suite.mjs';

/** The release that the browser route holds too. */
const VERSION = '1.139.1';
const IDLE_LIMIT_MS = 10_000;
const SUITE_LIMIT_MS = 1_200_000;

const needsVirtualDisplay =
  process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY;

/** The path of desktop VS Code, or undefined where it cannot be downloaded or has no display. */
export async function downloadDesktop() {
  if (needsVirtualDisplay && !which('xvfb-run'))
    return void say('Desktop VS Code needs a display or xvfb-run, and there is neither');
  say(`Downloading VS Code ${VERSION}, unless it is in the cache (about 200 MB)`);
  try {
    return await downloadAndUnzipVSCode({
      version: VERSION,
      cachePath: join(CACHE, 'vscode'),
      timeout: IDLE_LIMIT_MS,
    });
  } catch (error) {
    return void say(`Desktop VS Code cannot be downloaded: ${error?.message ?? error}`);
  }
}

/** Resolves to the suite's counts, or to undefined if it did not finish. */
export async function runOnDesktop({ executable, scratch, vsix, host, suite, log }) {
  const extensions = join(scratch, 'extensions');
  const profile = [`--user-data-dir=${join(scratch, 'data')}`, `--extensions-dir=${extensions}`];
  mkdirSync(join(scratch, 'data/User'), { recursive: true });
  writeFileSync(join(scratch, 'data/User/settings.json'), JSON.stringify(SUITE_SETTINGS));
  run(
    resolveCliPathFromVSCodeExecutablePath(executable),
    [...profile, '--install-extension', vsix],
    CAPTURE,
  );

  // VS Code moves an extension to the web host only if it is one under development.
  const inWebHost =
    host === 'web'
      ? ['--extensionDevelopmentKind=web', `--extensionDevelopmentPath=${installedIn(extensions)}`]
      : [];
  const quiet = [
    '--no-sandbox',
    '--disable-gpu-sandbox',
    '--disable-updates',
    '--skip-welcome',
    '--skip-release-notes',
    '--disable-workspace-trust',
  ];
  const tests = [
    `--extensionDevelopmentPath=${suite.extension}`,
    `--extensionTestsPath=${join(suite.extension, 'tests.js')}`,
  ];
  const [program, ...args] = [
    ...(needsVirtualDisplay ? ['xvfb-run', '-a'] : []),
    executable,
    suite.workspace,
    ...profile,
    ...quiet,
    ...tests,
    ...inWebHost,
  ];
  // VS Code's own terminal sets this variable, which would start Electron as Node.
  const child = spawn(program, args, {
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    ...CAPTURE,
    timeout: SUITE_LIMIT_MS,
  });
  let counts;
  for (const input of [child.stdout, child.stderr])
    createInterface({ input }).on('line', line =>
      readCounts(line) ? (counts = readCounts(line)) : log(line, true),
    );
  await new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  return counts;
}

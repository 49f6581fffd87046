/** `npm test`, and with `--slow` the tests that need real compilers. Every stage runs, even after one has failed. */
import { execFile } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build, buildExtension } from './lib/build.mjs';
import { nodeVersionProblem } from './lib/node-version.mjs';
import { ROOT } from './lib/paths.mjs';
import { attempt, main, say, SetupError } from './lib/process.mjs';
import { ensurePrograms } from './lib/system-packages.mjs';

const verdict = passed => ({ passed: Number(passed), failed: Number(!passed) });

function runTool(script, args, env) {
  return (
    attempt(process.execPath, [join(ROOT, 'node_modules', script), ...args], {
      cwd: ROOT,
      stdio: 'inherit',
      env: { ...process.env, ...env },
    }).status === 0
  );
}

function check(announcement, script, args = []) {
  say(announcement);
  return verdict(runTool(script, args));
}

/** Uses another core meanwhile. The function that it gives waits for it, and prints its output. */
function startCheck(announcement, script, args) {
  const path = join(ROOT, 'node_modules', script);
  const options = { cwd: ROOT, maxBuffer: Infinity };
  const finished = new Promise(resolve => {
    execFile(process.execPath, [path, ...args], options, (error, stdout, stderr) =>
      resolve({ passed: !error, output: stdout + stderr }),
    );
  });
  return async () => {
    say(announcement);
    const { passed, output } = await finished;
    process.stdout.write(output);
    return verdict(passed);
  };
}

function vitest(announcement, suite, filters = []) {
  say(announcement);
  const folder = mkdtempSync(join(tmpdir(), 'udl-report-'));
  const path = join(folder, 'report.json');
  const succeeded = runTool(
    'vitest/vitest.mjs',
    ['run', '--reporter=default', '--reporter=json', `--outputFile.json=${path}`, ...filters],
    { UDL_SUITE: suite },
  );
  const report = existsSync(path)
    ? JSON.parse(readFileSync(path, 'utf8'))
    : { numPassedTests: 0, numFailedTests: 0 };
  rmSync(folder, { recursive: true });
  // A file that does not load fails no test.
  return {
    passed: report.numPassedTests,
    failed: Math.max(report.numFailedTests, Number(!succeeded)),
    skipped: report.numPendingTests,
  };
}

async function usualStages() {
  // The Neovim test is skipped where there is no package manager to ask.
  if (existsSync('/etc/debian_version')) ensurePrograms({ git: 'git', nvim: 'neovim' }, 'Testing');
  const vsix = await buildExtension();
  const [{ lintEngine }, { runEndToEnd }] = await Promise.all([
    import('./lib/engine.mjs'),
    import('../e2e/harness/run-all.mjs'),
  ]);
  return {
    prettier: () =>
      check('Checking the layout (under a minute)', 'prettier/bin/prettier.cjs', ['--check', '.']),
    tsc: () => check('Checking types (under a minute)', 'typescript/bin/tsc'),
    eslint: startCheck('Linting (a minute or two)', 'eslint/bin/eslint.js', ['.']),
    clippy: () => lintEngine().then(() => verdict(true)),
    'unit tests': () => vitest('Unit tests (a few minutes)', 'usual'),
    'end-to-end': () => runEndToEnd({ vsix }),
  };
}

async function slowStages(filters) {
  await build();
  return {
    'slow tests': () =>
      vitest(
        'Tests with real compilers and generators (the first time: an hour or more)',
        'slow',
        filters,
      ),
  };
}

const describe = ({ passed, failed, skipped }) =>
  `${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ''}`;

await main(async () => {
  const problem = nodeVersionProblem();
  if (problem) throw new SetupError(problem);
  const [first, ...filters] = process.argv.slice(2);
  const total = { passed: 0, failed: 0, skipped: 0 };
  const lines = [];
  for (const [name, runStage] of Object.entries(
    await (first === '--slow' ? slowStages(filters) : usualStages()),
  )) {
    let counts = verdict(false);
    try {
      counts = await runStage();
    } catch (error) {
      console.error(error instanceof SetupError ? `error: ${error.message}` : error);
    }
    for (const key of Object.keys(total)) total[key] += counts[key] ?? 0;
    lines.push(`  ${name.padEnd(12)}${describe(counts)}`);
  }
  console.log(`\n${lines.join('\n')}\n\n${describe(total)}`);
  process.exitCode = total.failed === 0 ? 0 : 1;
});

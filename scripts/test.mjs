/** `npm test`. Every stage runs, even after one has failed. */
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { buildExtension } from './lib/build.mjs';
import { nodeVersionProblem } from './lib/node-version.mjs';
import { ROOT } from './lib/paths.mjs';
import { attempt, main, say, SetupError } from './lib/process.mjs';
import { ensurePrograms } from './lib/system-packages.mjs';
import { countsOf, countVitest, printSummary, verdict } from './lib/test-counts.mjs';

function runNode(args, env) {
  const options = { cwd: ROOT, stdio: 'inherit', env: { ...process.env, ...env } };
  return attempt(process.execPath, args, options).status === 0;
}

function check(announcement, script, args = []) {
  say(announcement);
  return verdict(runNode([join(ROOT, 'node_modules', script), ...args]));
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

function unitTests() {
  say('Unit tests (a few minutes)');
  return countVitest(args => runNode(args, { UDL_SUITE: 'usual' }));
}

async function prepareStages() {
  // The Neovim test is skipped where there is no package manager to ask.
  if (existsSync('/etc/debian_version')) ensurePrograms({ git: 'git', nvim: 'neovim' }, 'Testing');
  const vsix = await buildExtension();
  const [{ lintEngine }, { runEndToEnd }] = await Promise.all([
    import('./lib/engine/lint.mjs'),
    import('../e2e/harness/run-all.mjs'),
  ]);
  return {
    prettier: () =>
      check('Checking the layout (under a minute)', 'prettier/bin/prettier.cjs', ['--check', '.']),
    tsc: () => check('Checking types (under a minute)', 'typescript/bin/tsc'),
    eslint: startCheck('Linting (a minute or two)', 'eslint/bin/eslint.js', ['.']),
    clippy: () => lintEngine().then(() => verdict(true)),
    'unit tests': unitTests,
    'end-to-end': () => runEndToEnd({ vsix }),
  };
}

await main(async () => {
  const problem = nodeVersionProblem();
  if (problem) throw new SetupError(problem);
  const countsByStage = new Map();
  for (const [name, runStage] of Object.entries(await prepareStages()))
    countsByStage.set(name, await countsOf(runStage));
  printSummary(countsByStage);
});

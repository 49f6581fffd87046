/** This file and its imports use Node alone, since they run before anything is installed. */
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { nodeVersionProblem } from './node-version.mjs';
import { ROOT } from './paths.mjs';
import { npmEnvironment, run, say, SetupError } from './process.mjs';

const OLDEST_NODE = 20;

const readJson = path => JSON.parse(readFileSync(path, 'utf8'));

/** Whether every package that the lock file requires is installed, at its version. */
export function dependenciesAreCurrent(root = ROOT) {
  return Object.entries(readJson(join(root, 'package-lock.json')).packages).every(
    ([folder, { version, optional }]) => {
      const manifest = join(root, folder, 'package.json');
      return (
        folder === '' ||
        (existsSync(manifest) ? readJson(manifest).version === version : optional === true)
      );
    },
  );
}

export function ensureDependencies() {
  if (parseInt(process.versions.node) < OLDEST_NODE)
    throw new SetupError(`This needs Node ${OLDEST_NODE} or newer, not ${process.versions.node}.`);
  if (dependenciesAreCurrent()) return;
  // Only a warning: an install from a git URL comes this way too, and needs little more than the bundler.
  const problem = nodeVersionProblem();
  if (problem) say(`warning: ${problem}`);
  say('Installing npm packages (under a minute)');
  run('npm', ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'], {
    cwd: ROOT,
    env: npmEnvironment(),
  });
}

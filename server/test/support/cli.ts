import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { DIST } from './fixture';
import { writeFixture } from './lsp-client';

export const CLI = join(DIST, 'cli.js');

/** The same on every machine: no colour setting, and no git settings from outside the test. */
export const CLEAN_ENVIRONMENT = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^(NO_COLOR|FORCE_COLOR|GIT_.*)$/.test(name)),
  ),
  GIT_CONFIG_GLOBAL: '/dev/null',
  GIT_CONFIG_NOSYSTEM: '1',
};

/** Runs the built command. `options` are `spawnSync`'s (`cwd`, `input`, `env`), and `node` for Node's own flags. */
export function runCli(args, { node = [], env, ...options } = {}) {
  const { status, stdout, stderr, error } = spawnSync(process.execPath, [...node, CLI, ...args], {
    encoding: 'utf8',
    input: '',
    maxBuffer: 2 ** 28,
    timeout: 150_000,
    env: { ...CLEAN_ENVIRONMENT, ...env },
    ...options,
  });
  if (error && error.code !== 'EPIPE') throw error;
  return { status, stdout, stderr };
}

/**
 * Writes a fixture to a temporary folder, in which `udl('check', '--fix')` then runs. A last argument that is an
 * object holds `runCli`'s options. `read` and `write` take paths from that folder, and `write` takes bytes too.
 */
export function projectOf(fixture) {
  const { root } = writeFixture(fixture);
  return {
    root,
    udl: (...args) => {
      const options = typeof args.at(-1) === 'object' ? args.pop() : {};
      return runCli(args, { cwd: root, ...options });
    },
    read: (path, encoding = 'utf8') => readFileSync(join(root, path), encoding),
    write: (path, content) => {
      mkdirSync(dirname(join(root, path)), { recursive: true });
      writeFileSync(join(root, path), content);
    },
  };
}

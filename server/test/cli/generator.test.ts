/** `udl check` says when UniFFI itself did not judge a file. */
import { spawnSync } from 'node:child_process';
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { modulePathOf } from '../../src/generators/builtin/modules';
import { NEWEST_VERSION } from '../../src/uniffi/versions';
import { CLEAN_ENVIRONMENT, projectOf } from '../support/cli';
import { DIST } from '../support/fixture';

function checkWithEngine(engine, ...args) {
  const { root } = projectOf('namespace shop {};');
  const copy = join(root, '.installed');
  cpSync(DIST, copy, {
    recursive: true,
    filter: path => !/uniffi-[\d.]+wasm$|web$|rules$/.test(path),
  });
  if (engine !== undefined) writeFileSync(join(copy, modulePathOf(NEWEST_VERSION)), engine);
  const options = { cwd: root, encoding: 'utf8', env: CLEAN_ENVIRONMENT };
  return spawnSync(process.execPath, [join(copy, 'cli.js'), 'check', ...args], options);
}

describe.each([
  ['missing', undefined],
  ['damaged', 'not WebAssembly'],
])('with an engine that is %s', (_, engine) => {
  test('--generator fails', () => {
    const { status, stderr } = checkWithEngine(engine, '--generator');
    expect(stderr).toContain('error: main.udl: UniFFI could not check this file.');
    expect(stderr).not.toContain('no problems');
    expect(status).toBe(2);
  });

  test('a plain check warns, and fails with --deny-warnings', () => {
    const { status, stderr } = checkWithEngine(engine);
    expect(stderr).toContain('Checked 1 file, but not in full.');
    expect([status, checkWithEngine(engine, '--deny-warnings').status]).toEqual([0, 1]);
  });
});

test('a release that is not built yet is named, with what to do', () => {
  const { stderr } = checkWithEngine(undefined, '--generator');
  expect(stderr).toMatch(/UniFFI 0\.33 is not built yet\. .* run `npm run build`/);
});

test('a note tells when there are too many interfaces to run it unasked', () => {
  const files = ['a', 'b', 'c', 'd', 'e'].map(name => `//- /${name}.udl\nnamespace ${name} {};\n`);
  const { udl } = projectOf(files.join(''));
  expect(udl('check').stderr).toContain('note: UniFFI itself was not run');
  expect(udl('check', '--no-generator').stderr).toBe('Checked 5 files: no problems.\n');
});

import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectOf } from '../support/cli';

test('the compiled code is cached once, and a damaged or unwritable cache does no harm', () => {
  const { root, udl, write } = projectOf('namespace a { B f(); };');
  const check = cache =>
    udl('check', '--format', 'json', { env: { XDG_CACHE_HOME: join(root, cache) } });
  const first = check('cache');
  expect(JSON.parse(first.stdout)).toMatchObject([{ code: 'unknown-type' }]);
  const folder = join(root, 'cache/uniffi-udl/compiled');
  const [file] = readdirSync(folder).map(name => join(folder, name));
  const { ino, size } = statSync(file);

  expect(check('cache')).toEqual(first);
  expect(statSync(file).ino).toBe(ino);

  writeFileSync(file, readFileSync(file).subarray(0, size / 2));
  expect(check('cache')).toEqual(first);
  expect(statSync(file).size).toBeGreaterThan(size / 2 + 1);

  write('plain-file', '');
  expect(check('plain-file')).toEqual(first);
});

test.each([
  ['a zeroed block', bytes => bytes.fill(0, 4096, 8192)],
  ['one changed bit', bytes => bytes.fill(bytes[50_000] ^ 1, 50_000, 50_001)],
  ['no content', bytes => bytes.subarray(0, 0)],
])('a cache with %s is replaced, and never run', (_, damage) => {
  const { root, udl } = projectOf('namespace a { B f(); };');
  const check = () => udl('check', '--format', 'json', { env: { XDG_CACHE_HOME: root } });
  const first = check();
  const folder = join(root, 'uniffi-udl/compiled');
  const [file] = readdirSync(folder).map(name => join(folder, name));
  const damaged = damage(readFileSync(file));
  writeFileSync(file, damaged);

  expect(check()).toEqual(first);
  expect(readFileSync(file).equals(damaged)).toBe(false);
});

import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { isAbsolute, join } from 'node:path';
import { satisfies, subset } from 'semver';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { cacheFolder } from '../../server/src/hosts/node/cache-folder';
import { writeFixture } from '../../server/test/support/lsp-client';
import { dependenciesAreCurrent } from '../lib/dependencies.mjs';
import { engineKey } from '../lib/engine/cache.mjs';
import { withLock } from '../lib/lock.mjs';
import { nodeVersionProblem, TOOLS_NODE_RANGE } from '../lib/node-version.mjs';
import { ROOT, userCacheFolder } from '../lib/paths.mjs';
import { wasmToolchain } from '../lib/rust-toolchain.mjs';
import { installPackages } from '../lib/system-packages.mjs';

afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

/** Makes these shell scripts the only programs on the PATH. */
function onlyPrograms(programs) {
  const { root } = writeFixture(
    Object.entries(programs)
      .map(([name, body]) => `//- /${name}\n#!/bin/sh\n${body}\n`)
      .join(''),
  );
  for (const name of Object.keys(programs)) chmodSync(join(root, name), 0o755);
  vi.stubEnv('PATH', root);
}

describe("the engine's key", () => {
  const sources =
    '//- /Cargo.toml\n[package]\n//- /Cargo.lock\nversion = 4\n//- /src/main.rs\nfn main() {}\n';
  const keyOf = (fixture, linkArguments = []) =>
    engineKey(writeFixture(fixture).root, linkArguments);

  it('is the same in another clone, with other line endings and build output', () => {
    expect(keyOf(`${sources.replace('{}\n', '{}\r\n')}//- /target/junk\n`)).toBe(keyOf(sources));
  });

  it('changes with a source, the lock file, a new file or a link argument', () => {
    const others = [
      sources.replace('{}', '{ }'),
      sources.replace('4', '3'),
      `${sources}//- /src/deep/new.rs\n`,
    ].map(each => keyOf(each));
    expect(new Set([keyOf(sources), keyOf(sources, ['-C', 'x']), ...others]).size).toBe(5);
  });
});

it.each([
  [{ XDG_CACHE_HOME: '/xdg' }, 'darwin', '/xdg'],
  [{ XDG_CACHE_HOME: 'relative' }, 'linux', join('/home', '.cache')],
  [{}, 'darwin', join('/home', 'Library/Caches')],
  [{ LOCALAPPDATA: 'C:\\Local' }, 'win32', 'C:\\Local'],
])('the cache folder with %o on %s is %s', (env, platform, folder) => {
  expect(userCacheFolder(env, platform, '/home')).toBe(folder);
});

it.each([
  ['1.0.0', true],
  ['0.9.0', false],
  [undefined, false],
])('a package locked at 1.0.0 and installed at %s is current: %s', (version, current) => {
  const packages = {
    '': {},
    'node_modules/a': { version: '1.0.0' },
    'node_modules/other-system': { version: '1.0.0', optional: true },
  };
  const installed = version
    ? `//- /node_modules/a/package.json\n${JSON.stringify({ version })}`
    : '';
  expect(
    dependenciesAreCurrent(
      writeFixture(`//- /package-lock.json\n${JSON.stringify({ packages })}\n${installed}`).root,
    ),
  ).toBe(current);
});

it.each(['linux', 'darwin', 'win32'])(
  'the scripts and the product share a cache on %s',
  platform => {
    vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
    for (const variable of ['XDG_CACHE_HOME', 'LOCALAPPDATA']) {
      for (const value of [ROOT, 'relative', '', undefined]) {
        vi.stubEnv(variable, value);
        expect(cacheFolder()).toBe(join(userCacheFolder(), 'uniffi-udl'));
        expect(isAbsolute(cacheFolder())).toBe(true);
      }
    }
  },
);

describe('the Node that the tools need', () => {
  const { packages } = JSON.parse(readFileSync(join(ROOT, 'package-lock.json'), 'utf8'));
  const needs = Object.entries(packages)
    .filter(([, { engines }]) => engines?.node)
    .map(([folder, { engines }]) => ({ folder, range: engines.node }));

  it('suits every package in the lock file', () => {
    expect(needs.filter(({ range }) => !subset(TOOLS_NODE_RANGE, range))).toEqual([]);
  });

  it('is refused exactly where some package refuses it', () => {
    for (let major = 18; major <= 30; major++) {
      for (let minor = 0; minor <= 25; minor++) {
        const version = `${major}.${minor}.1`;
        const suitsAll = needs.every(({ range }) => satisfies(version, range));
        expect(nodeVersionProblem(version) === undefined, version).toBe(suitsAll);
      }
    }
  });

  it('is named by `npm test` before anything runs', () => {
    const pretend = `Object.defineProperty(process.versions, 'node', { value: '20.18.3' })`;
    const script = join(ROOT, 'scripts/test.mjs');
    // The filter keeps a run that did go on from starting this test again.
    const args = ['--import', `data:text/javascript,${pretend}`, script, '--slow', 'no-such-test'];
    expect(spawnSync(process.execPath, args, { encoding: 'utf8', timeout: 60_000 })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: .* need Node \^20\.19\.0 .* this is 20\.18\.3\./),
    });
  });
});

describe('a lock', () => {
  it('makes the second run wait', async () => {
    const path = join(writeFixture('').root, 'lock');
    const events = [];
    const work = name => async () => {
      events.push(`${name} starts`);
      await new Promise(resolve => setTimeout(resolve, 50));
      events.push(`${name} ends`);
    };
    await Promise.all([withLock(path, work('a')), withLock(path, work('b'))]);
    expect(events).toEqual(['a starts', 'a ends', 'b starts', 'b ends']);
  });

  it('is taken over from a run that has ended', async () => {
    const path = join(writeFixture('').root, 'lock');
    writeFileSync(path, String(spawnSync(process.execPath, ['-e', '']).pid));
    expect(await withLock(path, () => 'done')).toBe('done');
    expect(existsSync(path)).toBe(false);
  });
});

describe.skipIf(process.platform === 'win32')('missing tools', () => {
  it('give a user who is not root the exact command', () => {
    onlyPrograms({ 'apt-get': 'exit 1' });
    expect(() => installPackages(['make', 'g++'], 'It', false)).toThrow(
      'sudo apt-get update && sudo apt-get install -y --no-install-recommends make g++',
    );
  });

  it('come from rustup where it can add the target', () => {
    onlyPrograms({ rustup: '[ "$*" = "target add wasm32-wasip1" ]', cc: '' });
    expect(wasmToolchain()).toMatchObject({ name: 'rustup', cargoArguments: [] });
  });

  it('are explained where neither rustup nor Debian can give them', () => {
    onlyPrograms({ rustup: 'exit 1' });
    expect(wasmToolchain).toThrow('run `rustup target add wasm32-wasip1`');
  });

  it('are not built by `npm install` in a clone', () => {
    const env = { ...process.env, npm_command: 'install', npm_config_local_prefix: ROOT };
    expect(
      spawnSync(process.execPath, [join(ROOT, 'scripts/prepare.mjs')], { env, encoding: 'utf8' }),
    ).toMatchObject({ status: 0, stderr: '' });
  });
});

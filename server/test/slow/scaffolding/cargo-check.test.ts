/** `udl check --cargo` with real cargo: each way in which it can pass, refuse or give no verdict. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BUILD_SCRIPT, manifestOf } from '../../scaffolding/cargo-check/replay';
import { CLEAN_ENVIRONMENT, CLI, projectOf } from '../../support/cli';
import { withRealCrates } from '../support/real-crates';

/** Each of cargo's findings is its code, its file and the text that it marks. */
async function check(root, env, ...args) {
  const command = [CLI, 'check', '--cargo', '--no-generator', '--format=json', ...args];
  const child = spawn(process.execPath, command, {
    cwd: root,
    env: { ...CLEAN_ENVIRONMENT, ...env },
  });
  const output = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', text => (output[stream] += text));
  const [status] = await once(child, 'close');
  const all = JSON.parse(output.stdout);
  const findings = all.filter(({ code }) => code.startsWith('cargo-'));
  const places = findings.map(({ code, file, range: { start, end } }) => {
    const line = readFileSync(join(root, file), 'utf8').split('\n')[start.line];
    return `${code} ${file} ${line.slice(start.character, end.character)}`;
  });
  const said = [output.stderr, ...findings.map(({ message }) => message)].join('\n');
  return { status, places, said, all };
}

const packageOf = (name, rest = '') =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n${rest}\n`;

/** Stands in for the registry, with one crate. */
const VENDORED = `
//- /.cargo/config.toml
source.crates-io.replace-with = "vendored"
source.vendored.directory = "vendor"
//- /vendor/gears/.cargo-checksum.json
{"files":{}}
//- /vendor/gears/Cargo.toml
${packageOf('gears')}
//- /vendor/gears/src/lib.rs
pub fn turn() -> u8 { "no" }
`;

const dependingOn = line => packageOf('shop', `[dependencies]\n${line}`);
const PARTS = `//- /parts/Cargo.toml\n${packageOf('parts')}//- /parts/src/lib.rs\n`;
const script = body => `//- /build.rs\nfn main() {\n    ${body}\n}\n`;

/** These use no UniFFI, so nothing but themselves is compiled. */
const CASES = {
  'a sound crate': { status: 0, says: 'Cargo accepts 1 crate.' },
  'a build script that panics': {
    files: script('panic!("no protoc");'),
    places: ['cargo-build-script build.rs panic!("no protoc");'],
    says: 'The build script fails: no protoc',
  },
  'a build script that exits': {
    files: script('std::process::exit(3);'),
    places: ['cargo-build-script build.rs main'],
    says: 'exit status: 3',
  },
  'a build script that logs an error': {
    files: script('println!("cargo::error=no protoc");'),
    places: ['cargo-build-script build.rs main'],
    says: 'no protoc',
  },
  'a build script that does not compile': {
    files: script('generate();'),
    places: ['cargo-rust build.rs generate'],
    says: 'cannot find function',
  },
  'a feature that names nothing': {
    manifest: packageOf('shop', '[features]\nffi = ["nothing"]'),
    places: ['cargo-manifest Cargo.toml ffi'],
    says: 'includes `nothing`',
  },
  'a value of the wrong type': {
    manifest: packageOf('shop', 'publish = 3'),
    places: ['cargo-manifest Cargo.toml publish = 3'],
    says: 'invalid type',
  },
  'a Rust that is too new': {
    manifest: packageOf('shop', 'rust-version = "1.999"'),
    places: ['cargo-manifest Cargo.toml rust-version'],
    says: 'requires rustc 1.999',
  },
  'a feature that a dependency lacks': {
    manifest: dependingOn('gears = { version = "0.1", features = ["oiled"] }'),
    files: VENDORED,
    places: ['cargo-manifest Cargo.toml "oiled"'],
    says: 'does not have that feature',
  },
  'a version that does not exist': {
    manifest: dependingOn('gears = "0.9"'),
    files: VENDORED,
    status: 2,
    places: ['cargo-dependency Cargo.toml "0.9"'],
    says: 'was not checked',
  },
  'a package that does not exist': {
    manifest: dependingOn('cogs = "0.1"'),
    files: VENDORED,
    env: { CARGO_NET_OFFLINE: 'false' },
    status: 2,
    places: ['cargo-dependency Cargo.toml cogs'],
    says: 'no matching package',
  },
  'a published dependency that does not compile': {
    manifest: dependingOn('gears = "0.1"'),
    files: VENDORED,
    status: 2,
    places: ['cargo-dependency Cargo.toml gears'],
    says: '`gears` does not compile: mismatched types',
  },
  'a path dependency that does not compile': {
    manifest: dependingOn('parts = { path = "parts" }'),
    files: `${PARTS}pub fn turn() -> u8 { "no" }\n`,
    status: 2,
    places: ['cargo-rust parts/src/lib.rs "no"'],
    says: 'Its dependency `parts` does not compile.',
  },
  'a path dependency whose build script fails': {
    manifest: dependingOn('parts = { path = "parts" }'),
    files: PARTS + script('panic!("no protoc");').replace('/build', '/parts/build'),
    status: 2,
    places: ['cargo-build-script parts/build.rs panic!("no protoc");'],
    says: 'The build script of its dependency `parts` fails.',
  },
  'a path dependency that is not there': {
    manifest: dependingOn('parts = { path = "parts" }'),
    status: 2,
    places: ['cargo-dependency Cargo.toml parts'],
    says: 'parts/Cargo.toml',
  },
  'a manifest that is not TOML': {
    manifest: '[package\n',
    status: 2,
    says: 'Cargo.toml is broken',
  },
  'a toolchain that is not there': {
    files: '//- /rust-toolchain.toml\n[toolchain]\nchannel = "not-installed"\n',
    env: { RUSTUP_TOOLCHAIN: undefined, RUSTUP_AUTO_INSTALL: '0' },
    status: 2,
    says: 'not-installed',
  },
  'offline, with nothing downloaded': {
    manifest: dependingOn('gears = "0.1"'),
    status: 2,
    says: 'Check the network',
  },
};

/** With a home of its own and offline, cargo reaches no registry. */
function plainCrate({ manifest = packageOf('shop'), files = '' }) {
  const { root, write } = projectOf(`//- /Cargo.toml\n${manifest}//- /src/lib.rs\n${files}`);
  const env = {
    CARGO_HOME: join(root, '.home'),
    CARGO_TARGET_DIR: join(root, 'target'),
    CARGO_NET_OFFLINE: 'true',
  };
  return { root, write, env };
}

describe('without UniFFI', () => {
  test.each(Object.entries(CASES))('%s', async (_, { status = 1, places = [], says, ...crate }) => {
    const { root, env } = plainCrate(crate);
    const result = await check(root, { ...env, ...crate.env }, 'Cargo.toml');
    expect({ status: result.status, places: result.places }, result.said).toEqual({
      status,
      places,
    });
    expect(result.said).toContain(says);
  });

  test('a registry that hangs up', async () => {
    const registry = createServer(request => request.socket.destroy()).listen(0, '127.0.0.1');
    onTestFinished(() => registry.close());
    await once(registry, 'listening');
    const { root, env, write } = plainCrate({ manifest: dependingOn('gears = "0.1"') });
    write(
      '.cargo/config.toml',
      'source.crates-io.replace-with = "mock"\nhttp.proxy = ""\n' +
        `source.mock.registry = "sparse+http://127.0.0.1:${registry.address().port}/"\n`,
    );
    const online = { ...env, CARGO_NET_OFFLINE: 'false', CARGO_NET_RETRY: '0' };
    const { status, places, said } = await check(root, online, 'Cargo.toml');
    expect({ status, places }).toEqual({ status: 2, places: [] });
    expect(said).toContain('Check the network');
  });
});

test('a UniFFI crate, through its real build script', () => {
  const rust = body => `uniffi::include_scaffolding!("shop");\n${body}\n`;
  const files = {
    'Cargo.toml': manifestOf('shop', '@VERSION@'),
    'build.rs': BUILD_SCRIPT,
    'src/shop.udl': 'namespace shop {\n  u32 stock();\n};\n',
    'src/lib.rs': rust('pub fn stock() -> u32 { 0 }'),
  };
  return withRealCrates('0.31', files, async ({ root, env }) => {
    const write = (path, text) => writeFileSync(join(root, path), text);
    expect(await check(root, env)).toMatchObject({ status: 0, places: [] });

    write('src/spare.udl', 'namespace spare {};\n');
    const unread = await check(root, env, 'src/spare.udl');
    expect(unread.status).toBe(2);
    expect(unread.said).toContain('The build never read this file');

    write('src/lib.rs', rust('pub unsafe fn stock() -> u32 { 0 }'));
    expect(await check(root, env, 'src/shop.udl')).toMatchObject({
      status: 1,
      places: ['cargo-scaffolding src/shop.udl stock'],
    });

    write('build.rs', BUILD_SCRIPT.replace('"src/shop.udl"', '&["src/store", "udl"].join(".")'));
    expect(await check(root, env, 'src/shop.udl')).toMatchObject({
      status: 1,
      places: [expect.stringMatching(/^cargo-build-script build.rs .*generate_scaffolding/)],
    });
  });
});

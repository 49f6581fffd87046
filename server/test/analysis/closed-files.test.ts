/** The check of all crates in the open folders: what it finds, and what work it leaves undone. */
import { expect, onTestFinished, test, vi } from 'vitest';
import { Analysis } from '../../src/analysis';
import { nodePlatform } from '../../src/hosts/node/platform';
import { DIST, memoryHost } from '../support/fixture';

const manifest = (name, dependencies = '') => `[package]
name = "${name}"
edition = "2021"
[dependencies]
uniffi = "0.31"
${dependencies}
[build-dependencies]
uniffi = { version = "0.31", features = ["build"] }
`;

const crate = (name, udl, rust, dependencies?) => ({
  [`/ws/${name}/Cargo.toml`]: manifest(name, dependencies),
  [`/ws/${name}/build.rs`]: `fn main() { uniffi::generate_scaffolding("src/${name}.udl").unwrap(); }`,
  [`/ws/${name}/src/${name}.udl`]: udl,
  [`/ws/${name}/src/lib.rs`]: `${rust}\nuniffi::include_scaffolding!("${name}");\n`,
});

const MONEY = '/ws/money/src/lib.rs';
const WORKSPACE = {
  ...crate('money', 'namespace money {};', 'pub fn total() -> u32 { 0 }'),
  ...crate(
    'shop',
    'namespace shop { u32 total(); };',
    'use money::total;',
    'money = { path = "../money" }',
  ),
  ...crate('bell', 'namespace bell { void ring(); };', ''),
};
const BELL_FINDING = '/ws/bell/src/bell.udl rust-missing-function';

function serve(entries, { wantsFolder = async () => true } = {}) {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const disk = new Map(Object.entries(entries));
  const host = memoryHost(disk);
  vi.spyOn(host, 'readFile');
  const analysis = new Analysis({ ...nodePlatform(DIST), host }, () => ({ targets: ['kotlin'] }));
  onTestFinished(() => {
    analysis.dispose();
    vi.useRealTimers();
  });
  const onBackgroundResult = vi.fn();
  analysis.findings.onBackgroundResult(onBackgroundResult);
  analysis.files.folders = ['/ws'];
  const results = new Map();
  const checked = [];
  let isIdle = false;
  analysis.closedFiles.keepChecking({
    wantsFolder,
    onResult: async (key, files) => {
      results.set(key, files);
      checked.push(key.split('/')[2]);
    },
    onProgress: left => (isIdle = left === 0),
  });
  return {
    files: analysis.files,
    host,
    onBackgroundResult,
    write(path, text) {
      if (text === undefined) disk.delete(path);
      else disk.set(path, text);
      analysis.files.changedOnDisk(path);
    },
    /** Waits for the work to end, and gives the crates that were checked. */
    async finish() {
      for (isIdle = false; !isIdle;) await vi.advanceTimersByTimeAsync(10);
      return checked.splice(0).sort();
    },
    found: () =>
      [...results.values()]
        .flat()
        .flatMap(({ path, findings }) => findings.map(({ code }) => `${path} ${code}`))
        .sort(),
  };
}

test('all crates are checked, and the editor is not told to ask again', async () => {
  const { finish, found, onBackgroundResult } = serve({
    ...WORKSPACE,
    '/ws/loose.udl': 'namespace loose { Nothing f(); };',
    '/ws/till/Cargo.toml': manifest('till'),
    '/ws/till/uniffi.toml': '[bindings.kotlin',
    '/ws/till/src/lib.rs': `uniffi::setup_scaffolding!();
      #[derive(uniffi::Object)] pub struct Till;
      #[uniffi::export] impl Till { pub fn close(&self) {} }`,
  });
  await finish();
  expect(found()).toEqual([
    BELL_FINDING,
    '/ws/loose.udl unknown-type',
    '/ws/till/src/lib.rs kotlin-name-clash',
    '/ws/till/uniffi.toml broken-project-file',
  ]);
  expect(onBackgroundResult).not.toHaveBeenCalled();
});

test('what is ignored, vendored, built or never read by a build is passed over', async () => {
  const { finish, found } = serve({
    '/ws/.git/HEAD': '',
    '/ws/.gitignore': 'ignored.udl\n',
    '/ws/ignored.udl': 'broken',
    '/ws/target/copy.udl': 'broken',
    '/ws/vendor/a/.cargo-checksum.json': '{}',
    '/ws/vendor/a/a.udl': 'broken',
    '/ws/till/Cargo.toml': manifest('till'),
    '/ws/till/src/lib.rs': 'uniffi::setup_scaffolding!();',
    '/ws/till/src/old.udl': 'broken',
  });
  expect(await finish()).toEqual(['till']);
  expect(found()).toEqual([]);
});

test('an unsaved edit shows in the crates that read it, and only they are checked', async () => {
  const { files, finish, found } = serve(WORKSPACE);
  await finish();
  files.setText(MONEY, WORKSPACE[MONEY].replace('u32', 'u64'));
  expect(await finish()).toEqual(['money', 'shop']);
  expect(found()).toEqual([BELL_FINDING, '/ws/shop/src/shop.udl rust-type-mismatch']);
  files.close(MONEY);
  await finish();
  expect(found()).toEqual([BELL_FINDING]);
});

test('opening, saving and closing a file check no other crate', async () => {
  const { files, finish, write } = serve(WORKSPACE);
  await finish();
  for (const path of [MONEY, '/ws/money/Cargo.toml']) {
    files.setText(path, WORKSPACE[path]);
    write(path, WORKSPACE[path]);
    expect(await finish()).toEqual([]);
    files.close(path);
    expect(await finish()).toEqual([]);
  }
});

test('files and crates come and go, also one that was open before it was saved', async () => {
  const { files, finish, found, write } = serve(WORKSPACE);
  files.setText('/ws/new.udl', 'namespace new { Nothing f(); };');
  await finish();
  write('/ws/new.udl', 'namespace new { Nothing f(); };');
  write('/ws/bell/src/bell.udl', undefined);
  write('/ws/bell/Cargo.toml', undefined);
  await finish();
  expect(found()).toEqual(['/ws/new.udl unknown-type']);
});

test('a change is followed after the closed crates were let go', async () => {
  const { finish, found, write, host } = serve(WORKSPACE);
  await finish();
  await vi.advanceTimersByTimeAsync(10 * 60_000);
  host.readFile.mockClear();
  write('/ws/bell/src/bell.udl', 'namespace bell {};');
  expect(await finish()).toEqual(['bell']);
  expect(found()).toEqual([]);
  expect(host.readFile.mock.calls.flat()).toContain('/ws/bell/src/lib.rs');
});

test('the work stands still in the middle of a crate for as long as the user types', async () => {
  const { files, finish, found, host } = serve(WORKSPACE);
  const type = () => files.setText('/other/notes.udl', String(host.readFile.mock.calls.length));
  const read = memoryHost(new Map(Object.entries(WORKSPACE))).readFile;
  let hasBegun = false;
  host.readFile.mockImplementation(path => {
    if (path === '/ws/bell/src/lib.rs' && !hasBegun) {
      hasBegun = true;
      type();
    }
    return read(path);
  });
  while (!hasBegun) await vi.advanceTimersByTimeAsync(10);
  host.readFile.mockClear();
  for (let key = 0; key < 50; key++) {
    type();
    await vi.advanceTimersByTimeAsync(300);
  }
  expect([host.readFile.mock.calls, found()]).toEqual([[], []]);
  await finish();
  expect(found()).toEqual([BELL_FINDING]);
});

test('turned off, it reads nothing and takes back what it had found', async () => {
  let isOn = false;
  const { files, finish, found, host } = serve(WORKSPACE, { wantsFolder: async () => isOn });
  await finish();
  expect(host.readFile).not.toHaveBeenCalled();
  for (const expected of [[BELL_FINDING], []]) {
    isOn = !isOn;
    files.reload();
    await finish();
    expect(found()).toEqual(expected);
  }
});

/** Real cargo, with the real build script, on what an upgrade breaks; and Python on tokio. */
import { spawnSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { API_NAMES } from '../../../src/uniffi/api-names';
import { isAvailable, parseVersion } from '../../../src/uniffi/versions';
import { crateFindings } from '../../scaffolding/crate-cases';
import { HAS_RUNTIME, NEEDS_RUNTIME, TOKIO_RULE, tokioCrate } from '../../scaffolding/tokio-crate';
import { OLD_BUILD_SCRIPTS, withBuildScript } from '../../scaffolding/upgrade-crates';
import { allDiagnostics, edited } from '../../support/checks';
import { analysisOf, DIST, parseFixture } from '../../support/fixture';
import { realCargoErrors, withRealCrates } from '../support/real-crates';

/** Applies the first fix that there is, until none is left. */
async function withAllFixes(files) {
  const analysis = analysisOf(files);
  const udlPaths = ['/src/shop.udl'];
  await analysis.prepare(udlPaths[0]);
  const context = await analysis.fixContext(udlPaths[0]);
  const found = await allDiagnostics({ analysis, udlPaths, files });
  const serious = found.filter(({ severity }) => ['error', 'warning'].includes(severity));
  const [fix] = serious.flatMap(finding => finding.fixes?.(context) ?? []);
  return fix ? withAllFixes(edited(files, fix.edits)) : files;
}

async function expectFixMends(version, fixture, words) {
  const { files } = parseFixture(fixture);
  expect((await realCargoErrors(version, files)).join()).toContain(words);
  expect(await realCargoErrors(version, await withAllFixes(files))).toEqual([]);
}

test.each(OLD_BUILD_SCRIPTS)('$name', ({ fixture, name }) => expectFixMends('0.31', fixture, name));

const GENERATE = 'uniffi::generate_scaffolding("src/shop.udl").unwrap();';
const SERIAL_RUST = 'pub struct Serial(String);\nuniffi::custom_newtype!(Serial, String);\n';

const wholeCrate = (udl, rust, script = GENERATE, options?) =>
  withBuildScript(`fn main() { ${script} }`, options)
    .replace('namespace shop {};', `$&\n${udl}`)
    .replace('uniffi::include', `${rust}$&`);

test.each([
  ['Wrapped', '[Wrapped] typedef string Serial;', SERIAL_RUST],
  ['Threadsafe', '[Threadsafe] interface Till {};', 'pub struct Till;\n'],
])('%s', (name, udl, rust) => expectFixMends('0.31', wholeCrate(udl, rust), name));

test('lift and lower on 0.29.0', () => {
  const script = `${GENERATE}
    let out = std::env::var("OUT_DIR").unwrap();
    uniffi::generate_bindings("src/shop.udl".into(), None, uniffi::KotlinBindingGenerator,
      Some(out.as_str().into()), None, None, false).unwrap();`;
  const options = { version: '=0.29.0', features: '"build", "bindgen"' };
  const fixture = wholeCrate('[Custom] typedef string Serial;', SERIAL_RUST, script, options);
  const toml = '[bindings.kotlin.custom_types.Serial]\nlift = "a({})"\nlower = "b({})"\n';
  return expectFixMends('0.29.0', `${fixture}//- /uniffi.toml\n${toml}`, 'into_custom');
});

test.each(['0.28', '0.31', '0.33'])(
  'rustc finds the names that %s is said to have',
  async version => {
    const dependency = (name, features = '') =>
      `${name} = { version = "=@VERSION@", default-features = false, features = [${features}] }`;
    const errors = await realCargoErrors(version, {
      'Cargo.toml': [
        '[package]\nname = "names"\nversion = "0.1.0"\nedition = "2021"',
        '[dependencies]\nuniffi = "=@VERSION@"\n[build-dependencies]',
        dependency('uniffi', '"build", "bindgen"'),
        dependency('uniffi_bindgen'),
        dependency('uniffi_macros'),
      ].join('\n'),
      'src/lib.rs': '',
      'build.rs': `${API_NAMES.map(({ path }) => `use ${path} as _;\n`).join('')}fn main() {}`,
    });
    const unresolved = errors.flatMap(error => /^error\[E0432\].* `(.+)`/.exec(error)?.[1] ?? []);
    const missing = API_NAMES.filter(name => !isAvailable(name, parseVersion(version)));
    expect(unresolved.sort()).toEqual(missing.map(({ path }) => path).sort());
  },
);

const TOKIO_CALLS = [
  ...Object.keys({ ...NEEDS_RUNTIME, ...HAS_RUNTIME }),
  'by_export',
  'Kiln().by_field',
  'Kiln().by_exported_method',
];

const DRIVER = `
import asyncio, sys, shop
for call in sys.argv[1:]:
    try:
        asyncio.run(eval("shop." + call)())
    except Exception as error:
        print(call, "no reactor" if "no reactor running" in str(error) else error)
`;

const failuresInPython = files =>
  withRealCrates('0.31', files, async ({ root, cargo, libraryOf }) => {
    expect(await cargo(['build'])).toEqual([]);
    const folder = join(root, 'bindings');
    const options = ['--target', 'python', '--out-dir', folder];
    const preview = spawnSync('node', [join(DIST, 'cli.js'), 'preview', root, ...options]);
    expect(preview.status, String(preview.stderr)).toBe(0);
    copyFileSync(libraryOf('shop'), join(folder, 'libshop.so'));
    const run = spawnSync('python3', ['-c', DRIVER, ...TOKIO_CALLS], { cwd: folder });
    expect(run.status, String(run.stderr)).toBe(0);
    return String(run.stdout).split('\n').filter(Boolean);
  });

test('what needs a tokio runtime panics in Python, until it is fixed', async () => {
  const { files } = parseFixture(tokioCrate('0.31'));
  const reported = TOKIO_CALLS.filter(call => call.includes('by_') || call in NEEDS_RUNTIME);
  const codes = (await crateFindings(files)).map(finding => finding.code);
  expect(codes).toEqual(reported.map(() => TOKIO_RULE));
  expect(await failuresInPython(files)).toEqual(reported.map(call => `${call} no reactor`));
  expect(await failuresInPython(await withAllFixes(files))).toEqual([]);
});

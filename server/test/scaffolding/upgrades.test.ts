import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { RULE_BOOK } from '../../src/analysis/rules';
import { allDiagnostics, expectDiagnostics, expectFix } from '../support/checks';
import { openFixture, parseFixture } from '../support/fixture';
import { crate, INCLUDE } from './crate';
import { crateFindings, expectCrateCase } from './crate-cases';
import { macroCrate } from './macro-bound-crates';
import { NEEDS_RUNTIME, tokioCrate } from './tokio-crate';
import {
  BROKEN_UPGRADES,
  converter,
  OLD_BUILD_SCRIPTS,
  serialCrate,
  SOUND_UPGRADES,
  withBuildScript,
} from './upgrade-crates';

const findingsIn = (fixture, settings?) => crateFindings(parseFixture(fixture).files, settings);

async function summariesIn(fixture, settings?) {
  const findings = await findingsIn(fixture, settings);
  return findings.map(({ severity, on }) => `${severity} on ${on}`);
}

test.each([...BROKEN_UPGRADES, ...OLD_BUILD_SCRIPTS])('reports $name', expectCrateCase);

test.each(Object.entries(SOUND_UPGRADES))('is quiet about %s', async (_name, fixture) => {
  expect(await findingsIn(fixture)).toEqual([]);
});

describe('the old converter', () => {
  test('is right on 0.28, and is not judged on a fork', async () => {
    expect(await findingsIn(serialCrate(converter(), '0.28'))).toEqual([]);
    const fork =
      'uniffi = { version = "0.31", git = "https://example.com/uniffi", branch = "old" }';
    expect(await findingsIn(serialCrate(converter()).replace('uniffi = "0.31"', fork))).toEqual([]);
  });

  test.each(['\n', '\r\n'])('keeps its comments and its line ends, %j', async lineEnd => {
    const before = `use url::Url;
// Crosses as text.
impl UniffiCustomTypeConverter for Url {
    type Builtin = String;

    /// May fail.
    fn into_custom(val: Self::Builtin) -> uniffi::Result<Self> {
        // No base.
        Ok(Self::parse(&val)?)
    }

    fn from_custom(obj: Self) -> Self::Builtin {
        obj.into()
    } // Cheap.
}
`;
    const after = `use url::Url;
// Crosses as text.
uniffi::custom_type!(Url, String, {
    remote,
    // May fail.
    try_lift: |val| {
        // No base.
        Ok(Url::parse(&val)?)
    },

    lower: |obj| obj.into(), // Cheap.
});
`;
    const udl = 'namespace shop {};\n[Custom] typedef string Url;';
    const { files } = parseFixture(crate(udl, '', { dependencies: 'url = "2"' }));
    files.set('/src/lib.rs', before.replaceAll('\n', lineEnd) + INCLUDE);
    const [finding] = await crateFindings(files);
    const fixed = finding.fixes[0].files.get('/src/lib.rs');
    expect(fixed).toBe(after.replaceAll('\n', lineEnd) + INCLUDE);
  });
});

describe('removed names', () => {
  const GENERATOR = 'fn main() { let _ = uniffi::KotlinBindingGenerator; }';
  const withBinary = (manifest = '', version = '0.31') =>
    `${macroCrate('', { version, dependencies: manifest })}//- /src/bin/bindgen.rs\n${GENERATOR}\n`;

  test('are found in a binary, from the release that removed them', async () => {
    expect(await summariesIn(withBinary())).toEqual(['error on KotlinBindingGenerator']);
    expect(await summariesIn(withBinary('', '0.30'))).toEqual([]);
  });

  test('are found ahead of an upgrade, by stating the release', async () => {
    expect(await summariesIn(withBinary('', '0.30'), { version: '0.31' })).toEqual([
      'error on KotlinBindingGenerator',
    ]);
  });

  test.each([
    ['a required feature', withBinary('[[bin]]\nname = "bindgen"\nrequired-features = ["cli"]')],
    ['a test', macroCrate(`#[test]\n${GENERATOR}`)],
    ['a platform', macroCrate(`#[cfg(unix)]\nmod tools { ${GENERATOR} }`)],
    ['a definition of a macro', macroCrate(`macro_rules! run { () => { ${GENERATOR} } }`)],
  ])('are a warning under %s', async (_name, fixture) => {
    expect(await summariesIn(fixture)).toEqual(['warning on KotlinBindingGenerator']);
  });

  test('are an error again after the item that a cfg stands on', async () => {
    expect(await summariesIn(macroCrate(`#[cfg(unix)]\nfn other() {}\n${GENERATOR}`))).toEqual([
      'error on KotlinBindingGenerator',
    ]);
  });

  test('follow a renamed dependency, and only one on the same release', async () => {
    const script = 'use gen::library_mode::{find_components, generate_bindings};';
    const on = requirement =>
      withBuildScript(script, { version: '0.33' }).replace(
        '[build-dependencies]',
        `$&\ngen = { package = "uniffi_bindgen", version = "${requirement}" }`,
      );
    expect(await summariesIn(on('0.33'))).toEqual(['error on library_mode']);
    expect(await summariesIn(on('0.31'))).toEqual([]);
  });

  test.each([
    ['uniffi_bindgen::run_main().unwrap();', 'uniffi::uniffi_bindgen_main();'],
    ['uniffi_bindgen::run_main()?; Ok(())', 'uniffi::uniffi_bindgen_main(); Ok(())'],
    ['uniffi_bindgen::run_main()', 'uniffi::uniffi_bindgen_main(); Ok(())'],
  ])('%s becomes the new main', (before, after) => {
    const manifest = 'uniffi = { version = "0.33", features = ["cli"] }\nuniffi_bindgen = "0.33"';
    const fixture = macroCrate('').replace('uniffi = "0.33"', manifest);
    return expectFix(
      `${fixture}//- /src/main.rs\nfn main() { ${before} }\n`,
      'Change to `uniffi_bindgen_main`',
      `fn main() { ${after} }\n`,
    );
  });
});

describe('retired attributes', () => {
  test('`[Wrapped]` is the old name of `[Custom]`', async () => {
    const udl = name => `namespace shop {};\n[${name}]\ntypedef string Serial;\n`;
    await expectDiagnostics(`
      namespace shop {};
       [Wrapped] typedef string Serial;
      //^^^^^^^ error: unknown-attribute: UniFFI 0.17 renamed \`Wrapped\` to \`Custom\`.
    `);
    await expectFix(udl('Wrapped'), 'Change to `Custom`', udl('Custom'));
  });

  test('`[Threadsafe]` went in 0.24, and an older project is told why it is reported', async () => {
    const udl = words => `
      namespace shop {};
       [Threadsafe] interface Till {};
      //^^^^^^^^^^ error: unknown-attribute: ${words}
    `;
    await expectDiagnostics(udl('UniFFI 0.24 removed `Threadsafe`.'), { version: '0.24' });
    await expectDiagnostics(udl('has it, but is checked as 0.28'), { version: '0.23' });
    const fixed = 'namespace shop {};\ninterface Till {};\n';
    await expectFix(fixed.replace('interface', '[Threadsafe] $&'), 'Remove `Threadsafe`', fixed);
  });
});

test('`lift` and `lower` in uniffi.toml are an error on 0.29.0, and right on 0.29.1', async () => {
  const toml = '[bindings.kotlin.custom_types.Serial]\nlift = "a({})"\nlower = "b({})"\n';
  const findingsOn = async version => {
    const fixture = serialCrate('uniffi::custom_newtype!(Serial, String);', version);
    const found = await allDiagnostics(await openFixture(`${fixture}//- /uniffi.toml\n${toml}`));
    return found.map(({ severity, message }) => `${severity}: ${message}`);
  };
  expect(await findingsOn('=0.29.0')).toEqual([
    expect.stringMatching(/^error: .* 0\.29\.1 on, .* uses 0\.29\.0\. Write `into_custom`/),
    expect.stringMatching(/^error: .* uses 0\.29\.0\. Write `from_custom`/),
  ]);
  expect(await findingsOn('=0.29.1')).toEqual([]);
});

describe('tokio', () => {
  test('each function that needs a runtime gets a warning, and no other', async () => {
    const findings = await findingsIn(tokioCrate('0.31'));
    expect(findings.map(({ message }) => /^`(\w+)`/.exec(message)?.[1]).sort()).toEqual(
      [...Object.keys(NEEDS_RUNTIME), 'by_field', 'by_exported_method', 'exported'].sort(),
    );
    expect(findings[0]).toMatchObject({
      code: 'rust-async-needs-runtime',
      severity: 'warning',
      on: 'Async',
      message: expect.stringMatching(/`tokio::time::sleep`.*Compat.*your own.*async_runtime/),
    });

    const fixedFor = name =>
      findings.find(({ message }) => message.startsWith(`\`${name}\``)).fixes[0].files;
    expect(fixedFor('by_field').get('/Cargo.toml')).toContain('async-compat = "0.2"');
    expect(fixedFor('by_field').get('/src/lib.rs')).toContain(`by_field(&self) -> u32 {
        async_compat::Compat::new(async move {
            // Cool down first.
            self.timer.wait().await;
            7
        })
        .await
    }`);
    const exported = fixedFor('exported');
    expect(exported.get('/Cargo.toml')).toContain('features = ["tokio"]');
    expect(exported.get('/src/lib.rs')).toContain('(async_runtime = "tokio", name = "by_export")');
    expect(await crateFindings(exported)).toHaveLength(findings.length - 1);
  });

  test.each([
    ['an attribute macro', '#[kit::with_runtime]\n', 'tokio::spawn(async {});', 'tokio = "1"'],
    ['another package of that name', '', 'tokio::spawn(async {});', 'tokio.package = "kit"'],
    ['an unknown macro', '', 'kit::run!(tokio::spawn(async {}));', 'tokio = "1"'],
  ])('is quiet with %s', async (_name, attribute, body, dependencies) => {
    const rust = `${attribute}pub async fn wait() { ${body} }`;
    const udl = 'namespace shop { [Async] void wait(); };';
    expect(await findingsIn(crate(udl, rust, { dependencies }))).toEqual([]);
  });

  test("is quiet under a project's own export attribute, which may name the runtime", async () => {
    const rust = `#[kit::export]\nasync fn wait() { tokio::spawn(async {}); }
      #[derive(uniffi::Object)]\nstruct Kiln;
      #[kit::export]\nimpl Kiln { async fn wait(&self) { tokio::spawn(async {}); } }`;
    const dependencies =
      'tokio = "1"\nkit = "1"\n[package.metadata.udl]\nexport-attributes = ["kit::export"]';
    expect(await findingsIn(macroCrate(rust, { dependencies }))).toEqual([]);
    const direct = macroCrate(rust.replaceAll('kit::', 'uniffi::'), { dependencies });
    expect(await findingsIn(direct)).toHaveLength(2);
  });

  test('looks into `select!`', async () => {
    const rust = `#[uniffi::export]
      async fn wait() { tokio::select! { _ = tokio::fs::read("a") => {} } }`;
    const fixture = macroCrate(rust, { dependencies: 'tokio = "1"' });
    expect(await summariesIn(fixture)).toEqual(['warning on wait']);
  });
});

test('the page on upgrading names only rules that exist', () => {
  const page = readFileSync(new URL('../../../docs/upgrading.md', import.meta.url), 'utf8');
  const codes = [...page.matchAll(/`([a-z]+(?:-[a-z]+)+)`/g)].map(([, code]) => code);
  const others = ['uniffi-bindgen', 'builtin-bindgen', 'macro-scaffolding', 'rust-version'];
  expect(codes.length).toBeGreaterThan(20);
  expect(codes.filter(code => !RULE_BOOK.find(code) && !others.includes(code))).toEqual([]);
});

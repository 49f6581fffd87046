/** The command on small crates, each with one fault, most of them after a public report. */
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { runCli } from '../support/cli';

const SAMPLES = fileURLToPath(new URL('samples', import.meta.url));
const KOTLIN_LOADS_ANOTHER_NAME = ['uniffi.toml «kotlin» hint wiring-library-name'];

/** Each finding is its place and rule, then words of its message, then its first fix. */
const EXPECTED = {
  control: [],
  'macro-type-in-submodule': [],
  'swift-only-assumed-kotlin': [],
  'kmp-project': [],
  'build-feature-missing': [
    ['Cargo.toml «uniffi» error wiring-missing-feature', '`build`', 'Add the feature `build`'],
  ],
  'include-wrong-stem': [
    ['src/lib.rs «"pottery"» error wiring-include-name', '`kiln`', 'Change to `"kiln"`'],
  ],
  'include-in-submodule': [
    [
      'src/lib.rs «uniffi::include_scaffolding!» error wiring-setup-in-module',
      "Move the call to the crate's root",
      "Import `UniFfiTag` in the crate's root",
    ],
  ],
  'udl-in-subfolder': [
    ['build.rs «"src/ffi/kiln.udl"» error wiring-udl-location', 'looks for Cargo.toml in the'],
  ],
  'udl-not-wired': [
    [
      'src/kiln.udl «kiln» warning wiring-not-included',
      'not checked against the Rust',
      'Generate and include the scaffolding',
    ],
  ],
  'build-dep-other-version': ['"0.31"', '"0.28"'].map(version => [
    `Cargo.toml «${version}» warning wiring-version-mismatch`,
    'Use one version',
    'Require `0.31` for `uniffi` in `[build-dependencies]`',
  ]),
  'edition-2024-old-uniffi': [['Cargo.toml «"2024"» error wiring-edition', '0.29.1']],
  'library-name-default': ['kotlin', 'python'].map(language => [
    `uniffi.toml «${language}» hint wiring-library-name`,
    'cargo builds `kiln`',
    'Set `cdylib_name = "kiln"`',
  ]),
  'declared-twice': [
    [
      'src/kiln.udl «Glaze» error rust-exported-twice',
      'twice',
      'Replace with `typedef enum Glaze`',
    ],
  ],
  'old-converter-after-upgrade': [
    [
      'src/lib.rs «UniffiCustomTypeConverter» error rust-removed-converter',
      'UniFFI 0.29 removed',
      'Change to `uniffi::custom_type!`',
    ],
  ],
  'custom-type-lacks-remote': [
    ['src/lib.rs «Serial» error rust-converter-needs-remote', '`serials`', 'Add `remote`'],
  ],
  'remote-with-traits': [
    ['src/kiln.udl «Traits=(Display)» error rust-remote-with-traits', 'Wrap it in a struct'],
  ],
  'external-wrong-crate': [
    [
      'src/kiln.udl «"clay"» warning rust-wrong-external-crate',
      'is its namespace',
      'Change to `x_external_wrong_crate_base`',
    ],
  ],
  'same-kotlin-package': [
    KOTLIN_LOADS_ANOTHER_NAME,
    ['uniffi.toml «"org.example.pottery"» warning kotlin-package-collision', '`RustBuffer`'],
  ],
  'callback-box-plus-send': [
    ['src/kiln.udl «Alarm» error rust-type-mismatch', '+ Send', 'Move `Send` to the trait `Alarm`'],
  ],
  'object-not-sync': [
    ['src/kiln.udl «Oven» error rust-not-send-sync', 'field `count`', 'Use `Mutex` for `count`'],
  ],
  'error-no-display': [
    [
      'src/kiln.udl «FireError» error rust-missing-trait',
      '`Display`',
      'Implement `Display` for `FireError`',
    ],
  ],
  'async-needs-tokio': [
    ['src/kiln.udl «Async» warning rust-async-needs-runtime', 'async_runtime = "tokio"'],
  ],
  'wrapped-attribute': [
    ['src/kiln.udl «Wrapped» error unknown-attribute', 'renamed', 'Change to `Custom`'],
  ],
  'toml-lift-on-0290': [
    ['uniffi.toml «lift» error ignored-config-key', 'uses 0.29.0'],
    ['uniffi.toml «lower» error ignored-config-key', 'uses 0.29.0'],
    KOTLIN_LOADS_ANOTHER_NAME,
  ],
  'unused-udl': [['src/old.udl «» warning unused-file', 'proc-macros']],
  'template-udl': [['templates/api.udl «» warning unused-file', 'template']],
  'foreign-udl': [
    ['Item.udl «» info other-language', 'InterSystems'],
    ['database.udl «» info other-language', 'Microsoft Data Link'],
    ['shop.udl «» info other-language', 'Notepad++'],
  ],
  'stubs-scaffolding-in-macro': [['src/shop.udl «shop» info rust-not-checked', '`whole_shop!`']],
  'glob-silences-rust': [['src/shop.udl «open» hint rust-not-found', '`rayon::prelude::*`']],
};

let root;
let findings;
const udl = (...args) => runCli(args, { cwd: root });

beforeAll(() => {
  // Outside this repository, whose own files would count as the crates' surroundings.
  root = mkdtempSync(join(tmpdir(), 'udl-samples-'));
  cpSync(SAMPLES, root, { recursive: true });
  findings = JSON.parse(udl('check', '--format', 'json').stdout);
});
afterAll(() => rmSync(root, { recursive: true }));

function placeOf({ file, range: { start, end }, severity, code }) {
  const line = readFileSync(join(root, file), 'utf8').split('\n')[start.line];
  const marked = line.slice(start.character, end.character);
  return `${file.replace(/^.*?\//, '')} «${marked}» ${severity} ${code}`;
}

test.each(readdirSync(SAMPLES))('%s', name => {
  const found = findings.filter(({ file }) => file.startsWith(`${name}/`));
  expect(found.map(placeOf)).toEqual(EXPECTED[name].map(([place]) => place));
  for (const [index, [, words, fix]] of EXPECTED[name].entries()) {
    if (words) expect(found[index].message).toContain(words);
    if (fix) expect(found[index].fixes[0]).toBe(fix);
  }
});

test('a file that no build reads is checked when it is named', () => {
  expect(udl('check', 'unused-udl/src/old.udl').stdout).toContain('syntax-error');
});

test('stubs add no include beside one that a macro may write', () => {
  const { status, stdout, stderr } = udl('stubs', 'stubs-scaffolding-in-macro/src/shop.udl');
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toContain('`whole_shop!` may expand to one');
});

test('the preview of a Multiplatform project says that it has another generator', () => {
  const { stderr } = udl('preview', '--target', 'kotlin', '--api', 'kmp-project');
  expect(stderr).toContain('Kotlin Multiplatform generator');
});

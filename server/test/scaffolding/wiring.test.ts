/** The wiring rules on whole crates. The slow test of this name has cargo judge the same crates. */
import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../src/base/edits';
import { parseToml } from '../../src/project/toml';
import { addToListEdit, removeFromListEdit, setValueEdit } from '../../src/project/toml-edits';
import { afterFirstFix, caseNamed, CASES, diagnose, wiringFindings } from './wiring-cases';

const shortCode = ({ code }) => code.replace('wiring-', '');

test.each(CASES)('$name', async ({ files, finds, says = '', leaves }) => {
  const findings = await wiringFindings(files);
  const described = findings.map(finding => {
    const { severity, path, start, end } = finding;
    return `${severity} ${shortCode(finding)} ${path.slice(1)} «${files.get(path).slice(start, end)}»`;
  });
  expect(described.sort()).toEqual(finds.toSorted());
  if (findings.length === 0) return;
  expect(findings[0].message).toContain(says);
  const fixed = await afterFirstFix(files);
  if (fixed) expect((await wiringFindings(fixed)).map(shortCode)).toEqual(leaves);
});

test.each(['control', 'macro-type-in-submodule'])('%s has no finding of any rule', async name => {
  expect(await diagnose(caseNamed(name).files)).toEqual([]);
});

test('every error has a fix', async () => {
  const withError = CASES.filter(({ finds }) => finds.some(found => found.startsWith('error')));
  for (const { name, files } of withError) expect(await afterFirstFix(files), name).toBeDefined();
});

test.each([
  [
    'udl-not-wired',
    '/build.rs',
    'fn main() {\n    uniffi::generate_scaffolding("src/kiln.udl").unwrap();\n}\n',
  ],
  ['udl-not-wired', '/src/lib.rs', '}\n\nuniffi::include_scaffolding!("kiln");\n'],
  ['the call is commented out', '/build.rs', '    // uniffi::generate_scaffolding'],
  ['udl-in-subfolder', '/build.rs', 'generate_scaffolding_for_crate("src/ffi/kiln.udl", "kiln")'],
  ['include-in-submodule', '/src/lib.rs', 'pub use crate::ffi::UniFfiTag;'],
  ['build-feature-missing', '/Cargo.toml', 'uniffi = { version = "0.31.2", features = ["build"] }'],
  ['an inherited dependency without build', '/Cargo.toml', 'true\nuniffi.features = ["build"]\n'],
  ['a table without build', '/Cargo.toml', '# ours\nfeatures = ["build"]\n'],
  ['no runtime dependency', '/Cargo.toml', '[dependencies]\nuniffi = "0.31.2"\n'],
  ['an inherited edition 2024', '/Cargo.toml', 'version = "0.1.0"\nedition = "2021"\n'],
  ['library-name-default', '/uniffi.toml', '"org.example.kiln"\ncdylib_name = "kiln"\n'],
])('the fix for %s writes %s', async (name, path, text) => {
  expect((await afterFirstFix(caseNamed(name).files)).get(path)).toContain(text);
});

test.each([
  ['/build.rs', 'fn main() { uniffi::generate_scaffolding("'],
  ['/build.rs', `fn main() ${'{'.repeat(5000)}${'}'.repeat(5000)}`],
  ['/Cargo.toml', '[package]\nname = "kiln"\nedition = '],
  ['/src/lib.rs', 'pub fn heat( {\nuniffi::include_scaff'],
])('a half-typed %s gets no wiring finding', async (path, text) => {
  expect(await wiringFindings(new Map(caseNamed('control').files).set(path, text))).toEqual([]);
});

describe('edits of TOML keep its layout and comments', () => {
  const after = (text, makeEdit, ...rest) => {
    const edit = makeEdit(parseToml({ path: '/a.toml', text }), ['a', 'b'], ...rest);
    return edit && applyEdits(text, [edit]);
  };

  test.each([
    ['', '[a]\nb = 1\n'],
    ['[a]\nb = 0 # why\n', '[a]\nb = 1 # why\n'],
    ['[a] # why\r\n[c]\r\n', '[a] # why\r\nb = 1\r\n[c]\r\n'],
    ['a.c = 0\nd = 0', 'a.c = 0\na.b = 1\nd = 0'],
    ['a = { c = 0 }', 'a = { c = 0, b = 1 }'],
    ['a = {}', 'a = { b = 1 }'],
    ['[a.c]\nd = 0', '[a.c]\nd = 0\n\n[a]\nb = 1\n'],
    ['[a]\nb = [ # why\n]', undefined],
    ['a = 0', undefined],
  ])('a value is set in %j', (text, wanted) => expect(after(text, setValueEdit, '1')).toBe(wanted));

  test.each([
    ['a.b = []', 'a.b = ["x"]'],
    ['a.b = ["y"]', 'a.b = ["y", "x"]'],
    ['a.b = [\n  "y" # why\n]', 'a.b = [\n  "x",\n  "y" # why\n]'],
  ])('an item joins %j', (text, wanted) => expect(after(text, addToListEdit, 'x')).toBe(wanted));

  test.each([
    ['a.b = ["x"]', 'a.b = []'],
    ['a.b = ["x", "y"]', 'a.b = ["y"]'],
    ['a.b = ["y", "x"]', 'a.b = ["y"]'],
    ['a.b = [\n"x", # why\n"y"]', 'a.b = [\n # why\n"y"]'],
  ])('an item leaves %j', (text, wanted) =>
    expect(after(text, removeFromListEdit, 'x')).toBe(wanted),
  );
});

test.each([
  ['/build.rs', Buffer.from('fn main() {}', 'utf16le'), 'error wiring-not-generated', 'as UTF-8'],
  ['/build.rs', 'fn main() {', 'info rust-not-checked', 'does not parse'],
  ['/Cargo.toml', '[package]\nedition = "2021"\n', 'error broken-project-file', 'needs a `name`'],
])('a %s that cannot be used does not pass in silence', async (path, content, finding, words) => {
  const [found] = await diagnose(new Map(caseNamed('control').files).set(path, content));
  expect(`${found.severity} ${found.code}`).toBe(finding);
  expect(found.message).toContain(words);
});

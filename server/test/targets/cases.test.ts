/** The inputs in test-fixtures/cases that UniFFI accepts, each written after a public bug report. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { edited } from '../support/checks';
import { analysisOf } from '../support/fixture';

const PATH = '/src/case.udl';
const MINORS = [28, 29, 30, 31, 32, 33];
const textOf = name =>
  readFileSync(new URL(`../../../test-fixtures/cases/${name}.udl`, import.meta.url), 'utf8');
const filesOf = name =>
  new Map([
    ['/Cargo.toml', '[package]\nname = "case"\n'],
    [PATH, textOf(name)],
  ]);
const findings = (files, version, more = {}) =>
  analysisOf(files, { version, targets: ['kotlin', 'swift', 'python'], ...more }).diagnostics(PATH);

async function described(name, version, settings?) {
  const text = textOf(name);
  return (await findings(filesOf(name), version, settings))
    .map(({ severity, code, start, end }) => `${severity} ${code} ${text.slice(start, end)}`)
    .sort();
}

const always =
  (...found) =>
  () =>
    found;
const before =
  (minor, ...found) =>
  each =>
    each < minor ? found : [];

/** What each case gets on a minor version, and a fix of its first finding on the newest version that has any. */
const CASES = {
  'docstring-comment-marker': [
    before(33, 'error kotlin-docstring /*', 'error swift-docstring /*'),
    'Escape the comment markers',
  ],
  'two-throws': [
    always('warning ignored-attribute Throws=PowerError'),
    'Remove `Throws=PowerError`',
  ],
  'recursive-enum': [always('error infinite-size Gate'), 'Hold it in a `sequence`'],
  'callback-positions': [
    always('error callback-leaves-rust Chime'),
    'Make `Chime` a `[Trait, WithForeign]` interface',
  ],
  'byref-in-foreign-trait': [always('error borrow-in-callback ByRef'), 'Remove `ByRef`'],
  'flat-error-in-dictionary': [
    always('warning flat-error-into-rust OvenError'),
    'Make `OvenError` an `[Error] interface`',
  ],
  'error-field-message': [always('error kotlin-name-clash message'), 'Rename to `reason`'],
  'method-named-close': [
    always('error kotlin-name-clash close'),
    'Rename to `shut_down` in Kotlin only, through uniffi.toml',
  ],
  'variant-named-like-type': [
    before(31, 'error kotlin-variant-hides-type Jar'),
    'Rename to `JarValue`',
  ],
  'c-keyword-argument': [
    always('error swift-header-clash default', 'hint swift-cpp-keyword template'),
    'Rename to `template_value`',
  ],
  'default-before-required-argument': [
    always('error python-default-order beats'),
    'Move the arguments with defaults to the end',
  ],
  'foreign-trait-argument-method': [
    before(30, 'error python-name-clash method'),
    'Rename to `method_value`',
  ],
  'async-primary-constructor': [
    minor =>
      minor < 32
        ? ['warning kotlin-unsupported constructor', 'warning python-unsupported constructor']
        : ['error kotlin-generator-fails constructor', 'error python-generator-fails constructor'],
    'Add `[Name=create]`',
  ],
};

test.each(Object.keys(CASES))('%s', async name => {
  const [wanted, title] = CASES[name];
  for (const minor of MINORS)
    expect(await described(name, `0.${minor}`), `0.${minor}`).toEqual(wanted(minor));

  const version = `0.${MINORS.findLast(minor => wanted(minor).length > 0)}`;
  const [first] = await findings(filesOf(name), version);
  const fix = first.fixes({ neighbours: [] }).find(each => each.title === title);
  const left = await findings(edited(filesOf(name), fix.edits), version);
  expect(left.filter(each => each.code === first.code || each.group === 'udl')).toEqual([]);
});

test('bytes-in-dictionary gets a hint only for those who ask', async () => {
  expect(await described('bytes-in-dictionary', '0.33')).toEqual([]);
  const asked = { rules: { 'kotlin-bytes-equality': 'hint' } };
  expect(await described('bytes-in-dictionary', '0.33', asked)).toEqual([
    'hint kotlin-bytes-equality bytes',
  ]);
  const titlesOn = async version =>
    (await findings(filesOf('bytes-in-dictionary'), version, asked))[0]
      .fixes({ neighbours: [] })
      .map(fix => fix.title);
  expect(await titlesOn('0.29')).toEqual([]);
  expect(await titlesOn('0.30')).toEqual(['Add `[Traits=(Eq, Hash)]`']);
});

test('acronym-in-external-type is a fault on two patches only', async () => {
  for (const version of ['0.29.0', '0.29.1'])
    expect(await described('acronym-in-external-type', version)).toEqual([
      'warning python-external-acronym GPSFix',
    ]);
  for (const version of ['0.29.2', '0.33'])
    expect(await described('acronym-in-external-type', version)).toEqual([]);
});

/** Their faults lie in the Rust source or in an installed generator. */
const SOUND_AS_UDL = [
  'byref-bytes',
  'custom-type-in-submodule',
  'flat-error-in-callback',
  'mut-self-method',
  'remote-attribute-missing',
  'trait-needs-rust-attribute',
  'tuple-variant',
  'with-foreign-on-old-generator',
];

test.each(SOUND_AS_UDL)('%s gets nothing from its UDL alone', async name => {
  for (const minor of MINORS) expect(await described(name, `0.${minor}`)).toEqual([]);
});

/** The target rules on what only proc-macros can say. The slow suite has the compilers' verdicts. */
import { describe, expect, test } from 'vitest';
import { parseVersion } from '../../src/uniffi/versions';
import { filesOf, findingsOf, withFiles } from '../slow/targets/jobs';
import {
  arcOf,
  constructorOf,
  custom,
  defaulted,
  enumOf,
  error,
  exported,
  flatError,
  methodOf,
  object,
  record,
  setOf,
  throwable,
  traitOf,
  twoCrates,
} from '../slow/targets/probes/macro-source';
import { edited } from '../support/checks';

const jobOf = (crate, { version = '0.33', config } = {}) => ({
  crate,
  version: parseVersion(version),
  config,
});

/** Each finding as its severity, its code and the text that it marks. */
async function marked(target, crate, options?) {
  const job = jobOf(crate, options);
  const files = filesOf(job);
  const findings = await findingsOf(job, target);
  return findings.map(
    ({ severity, code, path, start, end }) =>
      `${severity} ${code}: ${files.get(path).slice(start, end)}`,
  );
}

async function fixesOf(target, crate) {
  const [finding] = await findingsOf(jobOf(crate), target);
  return finding.fixes({ neighbours: [] });
}

async function afterFirstFix(target, crate) {
  const job = jobOf(crate);
  const [fix] = await fixesOf(target, crate);
  return withFiles(job, edited(filesOf(job), fix.edits)).crate['shop/src/lib.rs'];
}

const item = (type, value?) => record('Item', defaulted(type, value));
const SIZE = 'fn size(&self) -> u8';
const TAG = record('Tag', 'id: u8');
const OOPS = error('Oops', 'Broke');
const throwing = type => exported(`fn sell() -> Result<(), ${type}>`);

describe('defaults', () => {
  test.each([
    ['Option<u32>', '5', 'Some(5)'],
    ['Option<String>', '"a"', 'Some("a")'],
    ['f64', '1', '1.0'],
    ['u8', 'Some(1)', '1'],
  ])('UniFFI refuses for %s the literal %s, which becomes %s', async (type, wrong, right) => {
    expect(await marked('python', item(type, wrong))).toEqual([
      `error rust-invalid-default: ${wrong}`,
    ]);
    expect(await afterFirstFix('python', item(type, wrong))).toBe(item(type, right));
    expect(await marked('python', item(type, right))).toEqual([]);
  });

  test('a string names no variant, and `None` needs an `Option`', async () => {
    const crate =
      item('Size', '"Small"') + enumOf('Size', 'Small') + record('Tag', defaulted('u8', 'None'));
    expect(await marked('kotlin', crate)).toEqual([
      'error rust-invalid-default: "Small"',
      'error rust-invalid-default: None',
    ]);
  });

  test('an integer that no wider type would hold is refused too', async () => {
    expect(await marked('kotlin', item('u8', '-1'))).toEqual(['error rust-invalid-default: -1']);
    expect(await marked('kotlin', item('u8', '256'))).toEqual(['error default-out-of-range: 256']);
  });

  test('a custom type takes a literal from 0.30', async () => {
    const crate = item('Sku', '5') + custom('Sku', 'u8');
    expect(await marked('kotlin', crate, { version: '0.29' })).toEqual([
      'error rust-invalid-default: 5',
    ]);
    expect(await marked('kotlin', crate, { version: '0.30' })).toEqual([]);
  });

  test('a type that was not found is not judged', async () => {
    expect(
      await marked(
        'kotlin',
        item('Option<far::Away>', 'Some(5)') + record('Tag', defaulted('far::Away', '[]')),
      ),
    ).toEqual([]);
  });

  test('a quote in a string is escaped for the bindings', async () => {
    const fixed = await afterFirstFix('kotlin', item('String', String.raw`"a\"b"`));
    expect(fixed).toBe(item('String', String.raw`"a\\\"b"`));
    expect(await marked('kotlin', fixed)).toEqual([]);
  });

  test('only Kotlin needs `Some` around a boolean', async () => {
    const crate = item('Option<bool>', 'true');
    expect(await marked('python', crate)).toEqual([]);
    expect(await afterFirstFix('kotlin', crate)).toBe(item('Option<bool>', 'Some(true)'));
  });

  test.each(['kotlin', 'python', 'ruby'])(
    'a bare default needs a class that takes no arguments, in %s',
    async target => {
      const till = item(arcOf('Till')) + object('Till');
      expect(await marked(target, till)).toEqual([`error ${target}-default-value: default`]);
      expect(await marked(target, till + constructorOf('Till'))).toEqual([]);
    },
  );

  test('a custom type that uniffi.toml converts may have any default', async () => {
    const crate = item('Sku', '[]') + custom('Sku', 'String');
    const config = '[bindings.python.custom_types.Sku]\nlift = "list({})"\nlower = "str({})"\n';
    expect(await marked('python', crate)).toEqual(['error python-default-value: []']);
    expect(await marked('python', crate, { config })).toEqual([]);
  });
});

describe('errors', () => {
  test('only an enum or an object can be thrown', async () => {
    expect(await marked('swift', throwing('String'))).toEqual([
      'error rust-invalid-error-type: String',
    ]);
    expect(await marked('swift', throwable('Tag', TAG) + throwing('Tag'))).toEqual([
      'error rust-invalid-error-type: Tag',
    ]);
    expect(await marked('swift', OOPS + throwing('Oops'))).toEqual([]);
    expect(await marked('swift', throwing('far::Away'))).toEqual([]);
  });

  test.each([
    ['0.28', 'kotlin', ['error rust-invalid-error-type: other::Oops']],
    ['0.29', 'kotlin', ['error kotlin-unsupported: other::Oops']],
    ['0.30', 'kotlin', []],
    ['0.32', 'ruby', ['warning ruby-unsupported: other::Oops']],
    ['0.33', 'ruby', []],
  ])("another crate's error on %s, in %s", async (version, target, expected) => {
    expect(await marked(target, twoCrates(throwing('other::Oops'), OOPS), { version })).toEqual(
      expected,
    );
  });

  test("a tuple field of Python's errors cannot be a list", async () => {
    const crate = error('Oops', 'Many(Vec<String>), Bytes(Vec<u8>), Named { all: Vec<String> }');
    expect(await marked('python', crate)).toEqual(['error python-unsupported: Vec<String>']);
  });
});

describe('methods of records and enums', () => {
  test('no generator takes them on 0.30', async () => {
    const crate = TAG + methodOf('Tag', SIZE);
    expect(await marked('ruby', crate, { version: '0.30' })).toEqual([
      'error rust-value-type-impl: size',
    ]);
    expect(await marked('ruby', crate, { version: '0.31' })).toEqual([
      'warning ruby-unsupported: size',
    ]);
    expect(await marked('ruby', crate)).toEqual([]);
  });

  test('only Python takes the `impl` of a trait', async () => {
    const crate = TAG + traitOf('Measured', `${SIZE};`) + methodOf('Measured for Tag', SIZE);
    expect(await marked('kotlin', crate)).toEqual(['error rust-value-type-impl: Measured']);
    expect(await marked('python', crate)).toEqual([]);
  });

  test('a method that is left out clashes with nothing', async () => {
    const crate = flatError('Oops', 'Broke') + methodOf('Oops', 'fn notify(&self)');
    expect(await marked('kotlin', crate)).toEqual(['warning kotlin-unsupported: notify']);
  });

  test.each([
    ['kotlin', ['error kotlin-name-clash: is_open']],
    ['python', ['warning python-name-collision: is_open']],
    ['ruby', ['error ruby-name-collision: is_open']],
  ])('a getter with the name of its field, in %s', async (target, expected) => {
    const crate = record('Door', 'is_open: bool') + methodOf('Door', 'fn is_open(&self) -> bool');
    expect(await marked(target, crate)).toEqual(expected);
    expect(await marked(target, await afterFirstFix(target, crate))).toEqual([]);
  });

  test('uniffi.toml renames them for Python alone', async () => {
    const crate = TAG + methodOf('Tag', 'fn to_string(&self) -> String');
    const configFor = target => ({
      config: `[bindings.${target}.rename]\n"Tag.to_string" = "text"\n`,
    });
    expect(await marked('python', crate, configFor('python'))).toEqual([]);
    expect(await marked('kotlin', crate, configFor('kotlin'))).toEqual([
      'error kotlin-name-clash: to_string',
      'warning unknown-config-name: Tag.to_string',
    ]);
    expect((await fixesOf('kotlin', crate)).map(fix => fix.title)).toEqual([
      'Export it as `as_string`',
    ]);
  });

  test('an excluded method is not reported', async () => {
    const crate = record('Tag', '') + methodOf('Tag', SIZE);
    const config = '[bindings.kotlin]\nexclude = ["Tag.size"]\n';
    expect(await marked('kotlin', crate)).toEqual(['warning kotlin-unsupported: size']);
    expect(await marked('kotlin', crate, { config })).toEqual([]);
  });
});

test('Ruby has tuple variants from 0.32', async () => {
  const crate = enumOf('Size', 'Exact(u8, u8), Empty()');
  expect(await marked('ruby', crate, { version: '0.31' })).toEqual([
    'error ruby-unsupported: Exact',
  ]);
  expect(await marked('ruby', crate, { version: '0.32' })).toEqual([]);
});

test('Kotlin quotes a field that starts with a digit, but no variant', async () => {
  const crate = record('Tag', '_0: u8') + enumOf('View', '_2D');
  expect(await marked('kotlin', crate)).toEqual(['error kotlin-name-clash: _2D']);
});

test("a set's items need a hash in Python", async () => {
  expect(await marked('python', record('Tag', `all: ${setOf('Vec<u16>')}`))).toEqual([
    'warning python-unhashable-key: Vec<u16>',
  ]);
});

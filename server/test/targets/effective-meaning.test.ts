/** The rules go by what a definition means, and not by how it is spelt. */
import { expect, test } from 'vitest';
import { elementWithKey } from '../../src/api';
import { generatedName } from '../../src/targets/naming';
import { apiOf } from '../../src/udl/lowering';
import { allDiagnostics } from '../support/checks';
import { generate } from '../support/engine';
import { openFixture } from '../support/fixture';

async function findings(udl, version, target) {
  const all = await allDiagnostics(await openFixture(udl, { version, targets: [target] }));
  return all.map(({ code, message }) => `${code}: ${message}`);
}

test.each(['f64', 'double'])(
  'a function `float` clashes in Python where %s is used',
  async type => {
    expect(
      await findings(`namespace shop { void _float(${type} price); };`, '0.33', 'python'),
    ).toEqual([
      'python-name-clash: In Python, `float` hides the built-in of that name, which the bindings use.',
    ]);
  },
);

test.each(['0.31', '0.32'])('no release is said to fix a type `Unit`, on %s', async version => {
  const udl = 'namespace shop {}; dictionary Unit { u8 a; }; callback interface Bell {};';
  expect(await findings(udl, version, 'kotlin')).toEqual([
    'kotlin-name-clash: In Kotlin, `Unit` hides the class of that name, which the bindings use.',
  ]);
});

test('an ignored `[Async]` on a variant is no async call to an installed generator', async () => {
  const udl = 'namespace shop {}; [Enum] interface Size { [Async] Small(); };';
  expect(await findings(udl, '0.29', 'cpp')).toEqual([expect.stringMatching(/^ignored-attribute/)]);
});

test('a built-in type is not taken for the custom type that it shadows', async () => {
  const udl = 'namespace shop { duration wait_time(); }; [Custom] typedef u64 duration;';
  expect(await findings(udl, '0.31', 'ruby')).toEqual([expect.stringMatching(/^shadowed-type/)]);
});

test.each([
  ['0.29', 'IoError'],
  ['0.30', 'IO_ERROR'],
])('on %s Python spells a variant of a thrown enum %s', async (version, spelling) => {
  const udl = 'namespace shop { [Throws=Fault] void open(); }; enum Fault { "IoError" };';
  const api = apiOf((await openFixture(udl, { version })).unit);
  expect(generatedName(api, 'python', elementWithKey(api, 'Fault.IoError'))).toBe(spelling);
  expect((await generate(udl, 'python', version)).files[0].text).toContain(`class ${spelling}(`);
});

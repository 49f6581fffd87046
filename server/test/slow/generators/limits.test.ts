/** A construct gets a warning for a generator exactly when that generator fails on it, or leaves it out. */
import { beforeAll, describe, expect, test } from 'vitest';
import { stagings } from '../../../src/udl/generation/stagings';
import { GENERATORS, install, isAvailable, openCrate } from './real-generators';

const shop = (functions, rest = '') => `namespace shop { ${functions} };\n${rest}`;

const CONSTRUCTS = {
  'an async function': shop('[Async] u32 count();'),
  'an async method': shop('', 'interface Basket { constructor(); [Async] void pay(); };'),
  'an async constructor': shop('', 'interface Basket { [Async, Name=load] constructor(); };'),
  'an async callback': shop(
    'void watch(Listener listener);',
    'callback interface Listener { [Async] void changed(); };',
  ),
  'a custom type': shop('Id id();', '[Custom] typedef string Id;'),
  'an unused custom type': shop('', '[Custom] typedef string Id;'),
  "another crate's type": shop('Amount total();', '[External="money"] typedef record Amount;'),
  "another crate's unused type": shop('', '[External="money"] typedef record Amount;'),
  'traits on an interface': shop(
    '',
    '[Traits=(Debug, Display, Eq, Hash)] interface Basket { constructor(); };',
  ),
  'traits on a dictionary': shop('', '[Traits=(Debug)] dictionary Line { u32 count; };'),
  'traits on an enum': shop('', '[Traits=(Debug)] enum Colour { "Red" };'),
  'traits on an enum with fields': shop(
    '',
    '[Enum, Traits=(Debug)] interface Payment { Card(string code); };',
  ),
  'traits on an error': shop(
    '',
    '[Error, Traits=(Debug)] interface Fault { Closed(string reason); };',
  ),
  'a non-exhaustive enum': shop('', '[Remote, NonExhaustive] enum Colour { "Red" };'),
  'a non-exhaustive error': shop('', '[Remote, NonExhaustive, Error] enum Fault { "Closed" };'),
  'a foreign trait': shop('', '[Trait, WithForeign] interface Keeper { void wake(); };'),
  'a thrown interface': shop(
    '[Throws=Fault] void open();',
    'interface Fault { string reason(); };',
  ),
  'times and maps': shop('timestamp open(duration wait, record<u32, sequence<bytes>> stock);'),
};

const DEFAULTS = {
  'an argument': shop('void add(optional u32 count = 4711);'),
  'a field': shop('', 'dictionary Line { u32 count = 4711; };'),
};

async function judge(name, udl) {
  const { analysis, workspace, path, unit, run } = await openCrate(name, udl);
  const found = await analysis.diagnostics(path);
  const result = await run((await stagings(workspace, unit)).at(-1));
  return {
    result,
    valid: found.every(each => each.group !== 'udl'),
    warnings: found.filter(each => each.code.startsWith('generator-')).map(each => each.code),
  };
}

for (const name of GENERATORS) {
  describe.skipIf(!(await isAvailable(name)))(name, () => {
    beforeAll(() => install(name));

    test.for(Object.entries(CONSTRUCTS))('%s', async ([, udl], { skip }) => {
      const { result, valid, warnings } = await judge(name, udl);
      if (!valid) skip("It is not in this generator's UniFFI.");
      expect(warnings, result.message).toEqual(result.ok ? [] : ['generator-unsupported']);
      if (!result.ok) expect(result.message).not.toMatch(/panicked|unwrap|\.rs:/);
    });

    test.for(Object.entries(DEFAULTS))('the default of %s', async ([, udl]) => {
      const { result, warnings } = await judge(name, udl);
      expect(warnings).toEqual(
        result.files.some(file => file.text.includes('4711')) ? [] : ['generator-drops-default'],
      );
    });
  });
}

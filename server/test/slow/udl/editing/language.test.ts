/** UniFFI itself judges what completion offers and what hovers say. */
import { expect, test } from 'vitest';
import { ATTRIBUTE_SPELLINGS, KEYWORDS } from '../../../../src/udl/keywords';
import { BUILTIN_TYPES } from '../../../../src/uniffi/builtin-types';
import { generate } from '../../../support/engine';
import { completeAt, twoCrates } from '../../../udl/editing/support';

const TYPES =
  '\nenum Size { "Small" };\n[Error] enum Gone { "Now" };\ndictionary Item {};\ninterface Till {};\n[Custom] typedef string Url;';

/** Places where every suggestion leaves a whole file, once an attribute that waits for a value is given one. */
const FUNCTIONS = [
  '[$0] void f();',
  '[Throws=$0] void f();',
  'void f([$0] bytes b);',
  'void f(optional Size? s = $0);',
  'void f(optional record<u8, u8>? r = $0);',
  'void f(optional f32 x = $0);',
];
const DEFINITIONS = [
  '[$0] dictionary A {};',
  '[$0] enum A { "B" };',
  '[$0] interface A { void f(); };',
  '[Enum, $0] interface A { B(); };',
  '[Trait, $0] interface A {};',
  '[Traits=($0)] interface A {};',
  'interface A { [$0] constructor(); };',
  'interface A { [$0] void f(); };',
  'typedef $0 A;',
  '[External="b"] typedef $0 A;',
  '$0',
];

const withValues = text =>
  text
    .replace('Throws=]', 'Throws=Gone]')
    .replace('Traits=()', 'Traits=(Eq)')
    .replace('typedef ;', 'typedef enum A;');

test.each(['0.28', '0.29', '0.30', '0.33'])(
  'on %s, UniFFI accepts every suggestion',
  async version => {
    const fixtures = [
      ...FUNCTIONS.map(each => `namespace shop { ${each} };${TYPES}`),
      ...DEFINITIONS.map(each => `namespace shop {};\n${each}${TYPES}`),
    ];
    const refused = [];
    let count = 0;
    for (const fixture of [
      ...fixtures,
      twoCrates('namespace shop { void f($0 a); };', { version }),
    ]) {
      const { suggestions, textAfter } = await completeAt(fixture, { version });
      for (const suggestion of suggestions.filter(
        each => each.additionalEdit || !fixture.startsWith('//-'),
      )) {
        const text = withValues(textAfter(suggestion));
        const result = await generate(text, 'scaffolding', version);
        if (!result.ok) refused.push(`${text.replace(TYPES, '')}: ${result.message}`);
        count++;
      }
    }
    expect(refused).toEqual([]);
    expect(count).toBeGreaterThan(50);
  },
);

const SIMPLE = [...BUILTIN_TYPES.values()].filter(type => !type.parameters);
const EVERYTHING = `namespace shop {
  [Throws=E, Async] T f(sequence<T> list, record<K, V> map, T? maybe, optional boolean a = true, optional boolean b = false, optional u8? c = null);
  void g(${SIMPLE.map(({ name }, index) => `${name} a${index}`).join(', ')});
};
dictionary T { u8 a; };
enum K { "A" };
[Enum] interface V { A(u8 a); };
[Error] enum E { "A" };
[Traits=(Debug, Display, Eq, Hash, Ord)] interface Till { constructor(); [Name=of] constructor(); };
[Trait, WithForeign] interface Scale { void weigh(); };
callback interface Watcher { void see(); };
[Custom] typedef string Url;`;

test.each(['kotlin', 'swift', 'python'])(
  'each spelling for %s stands in the generated code',
  async language => {
    const { files, message } = await generate(EVERYTHING, language);
    expect(message).toBeUndefined();
    const code = files.map(file => file.text).join('\n');
    const spellings = [...BUILTIN_TYPES.values(), ...Object.values(KEYWORDS)]
      .map(each => each.spelling)
      .concat(...ATTRIBUTE_SPELLINGS.values());
    expect(
      spellings
        .map(each => each?.[language])
        .filter(spelling => spelling && !code.includes(spelling)),
    ).toEqual([]);
  },
);

/** One suite for both sources of colour: the TextMate grammar, which is shown first, and the semantic tokens that refine it. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { COLOUR_MODIFIERS, coloursOf } from '../../../src/udl/editing/colours';
import { tokenize } from '../../support/textmate';
import { openAt, SAMPLE } from './support';

const { contributes } = JSON.parse(
  readFileSync(new URL('../../../../package.json', import.meta.url), 'utf8'),
);

async function coloursAt(fixture) {
  const { unit, offset } = await openAt(fixture);
  const { text } = unit.tree;
  const here = token => token.start <= offset && offset < token.end;
  return [
    (await tokenize(text)).find(here).scope.replace(/\.udl$/, ''),
    coloursOf(unit, { start: 0, end: text.length }).find(here)?.style.join('.'),
  ];
}

const use = definition => `namespace a { void f($0A a); };\n${definition}`;

test.each([
  ['namespace $0a {};', 'entity.name.namespace', 'namespace.declaration'],
  ['dictionary $0A {};', 'entity.name.type.dictionary', 'struct.declaration'],
  ['enum $0A { "B" };', 'entity.name.type.enum', 'enum.declaration'],
  ['interface $0A {};', 'entity.name.type.interface', 'class.declaration'],
  ['callback interface $0A {};', 'entity.name.type.callback', 'interface.declaration'],
  ['[Custom] typedef string $0A;', 'entity.name.type.typedef', 'type.declaration'],
  [use('dictionary A {};'), 'entity.name.type', 'struct'],
  [use('[Enum] interface A { B(); };'), 'entity.name.type', 'enum'],
  [use('[Error] enum A { "B" };'), 'entity.name.type', 'enum.error'],
  [use('[Error] interface A { B(); };'), 'entity.name.type', 'enum.error'],
  [use('interface A {'), 'entity.name.type', 'class'],
  [use('[Trait] interface A {};'), 'entity.name.type', 'class.abstract'],
  [use('callback interface A {};'), 'entity.name.type', 'interface'],
  [use('[External="b"] typedef record A;'), 'entity.name.type', 'type.external'],
  [use(''), 'entity.name.type', undefined],
  [
    'namespace a { [Throws=$0A] void f(); }; [Error] enum A { "B" };',
    'entity.name.type',
    'enum.error',
  ],
  ['namespace a { [Async] void $0f(); };', 'entity.name.function', 'function.async.declaration'],
  ['interface A { void $0f(); };', 'entity.name.function.method', 'method.declaration'],
  ['interface A { void f(u8 $0a); };', 'variable.parameter', 'parameter.declaration'],
  ['dictionary A { boolean $0record; };', 'variable.other.property', 'property.declaration'],
  ['dictionary A { $0record<u8, u8> a; };', 'storage.type.builtin', 'type.defaultLibrary'],
  ['enum A { "$0B" };', 'variable.other.enummember', 'enumMember.declaration'],
  ['[Enum] interface A { $0B(); };', 'variable.other.enummember', 'enumMember.declaration'],
  ['dictionary A { B b = "$0C"; }; enum B { "C" };', 'string.quoted.double', 'enumMember'],
  ['dictionary A { string b = "$0C"; };', 'string.quoted.double', undefined],
  ['$0dictionary A {};', 'storage.type.dictionary', undefined],
  ['[$0Trait] interface A {};', 'entity.other.attribute-name', 'decorator'],
  ['/// $0A\ndictionary A {};', 'comment.line.documentation', undefined],
])('%j', async (fixture, scope, style) => expect(await coloursAt(fixture)).toEqual([scope, style]));

test('both sources cut a whole file into the same names', async () => {
  const { unit } = await openAt(SAMPLE);
  const unquoted = ({ start, end }) =>
    `${SAMPLE[start] === '"' ? start + 1 : start} ${SAMPLE.slice(start, end).replaceAll('"', '')}`;
  const isName = ({ scope, text }) =>
    /^(?:entity|variable|storage\.type\.builtin)/.test(scope) && !/^(?:void|")$/.test(text);
  const semantic = coloursOf(unit, { start: 0, end: SAMPLE.length }).filter(
    ({ style }) => style.join() !== 'enumMember',
  );
  const kindWord = SAMPLE.lastIndexOf('record');
  expect(
    (await tokenize(SAMPLE))
      .filter(isName)
      .filter(({ start }) => start !== kindWord)
      .map(unquoted),
  ).toEqual(semantic.map(unquoted));
});

test('the six kinds of type fall back to scopes of six families, since themes give all `entity.name.type` one colour', () => {
  const { scopes } = contributes.semanticTokenScopes.find(each => each.language === 'udl');
  const families = ['struct', 'enum', 'enum.error', 'class', 'interface', 'type'].map(style =>
    scopes[style][0].split('.').slice(0, -2).join('.'),
  );
  expect(new Set(families).size).toBe(6);
  expect(COLOUR_MODIFIERS).toEqual(
    expect.arrayContaining(contributes.semanticTokenModifiers.map(each => each.id)),
  );
});

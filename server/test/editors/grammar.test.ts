import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { udlGrammar } from '../../../scripts/lib/grammar.mjs';
import { itemsOf } from '../../src/udl/syntax/queries';
import { SyntaxTree } from '../../src/udl/syntax/syntax-tree';
import { ATTRIBUTES, EXPORTED_TRAITS } from '../../src/uniffi/attributes';
import { BUILTIN_TYPES } from '../../src/uniffi/builtin-types';
import { TYPEDEF_KINDS } from '../../src/uniffi/typedefs';
import { hasCorpus, loadCorpus } from '../support/corpus';
import { tokenize } from '../support/textmate';

/** `text: scope` for each token, punctuation aside. */
async function colours(text) {
  const tokens = (await tokenize(text)).filter(({ scope }) => !scope.startsWith('punctuation'));
  return tokens.map(({ text: own, scope }) => `${own.trim()}: ${scope.replace(/\.udl$/, '')}`);
}

describe('the TextMate grammar', () => {
  it('is what `node scripts/grammar.mjs` writes', async () => {
    expect(
      JSON.parse(
        readFileSync(new URL('../../../syntaxes/udl.tmLanguage.json', import.meta.url), 'utf8'),
      ),
    ).toEqual(await udlGrammar());
  });

  it.each([
    [
      'built-in type',
      BUILTIN_TYPES,
      word => `dictionary D { ${word} x; };`,
      'storage.type.builtin',
    ],
    ['attribute', ATTRIBUTES, word => `[${word}] interface I {};`, 'entity.other.attribute-name'],
    ['trait', EXPORTED_TRAITS, word => `[Traits=(${word})] interface I {};`, 'support.type.trait'],
    ['kind of typedef', TYPEDEF_KINDS, word => `typedef ${word} T;`, 'storage.modifier'],
  ])('knows each %s', async (_, facts, use, scope) => {
    for (const word of facts.keys())
      expect(await colours(use(word))).toContain(`${word}: ${scope}`);
  });

  it('colours a function', async () => {
    expect(
      await colours(
        'namespace n { [Throws=Oops] record<string, Item?> find([ByRef] Key key, optional f32 by = -1.5); };',
      ),
    ).toEqual([
      'namespace: storage.type.namespace',
      'n: entity.name.namespace',
      'Throws: entity.other.attribute-name',
      '=: keyword.operator.assignment',
      'Oops: entity.name.type',
      'record: storage.type.builtin',
      'string: storage.type.builtin',
      'Item: entity.name.type',
      '?: keyword.operator.optional',
      'find: entity.name.function',
      'ByRef: entity.other.attribute-name',
      'Key: entity.name.type',
      'key: variable.parameter',
      'optional: storage.modifier',
      'f32: storage.type.builtin',
      'by: variable.parameter',
      '=: keyword.operator.assignment',
      '-1.5: constant.numeric',
    ]);
  });

  it('takes a keyword for a name where a name stands', async () => {
    const found = await colours(
      'dictionary D { boolean record; u8 interface = 0; u8 required; };\ninterface I { void string(u8 optional); };',
    );
    expect(found).toEqual(
      expect.arrayContaining([
        'record: variable.other.property',
        'interface: variable.other.property',
        'required: variable.other.property',
        'string: entity.name.function.method',
        'optional: variable.parameter',
      ]),
    );
  });

  it('tells empty defaults from attributes and bodies', async () => {
    const found = await colours(
      'dictionary D { sequence<u8> a = []; record<string, u8> b = {}; string c = "//"; u8 d; };',
    );
    expect(found).toEqual(
      expect.arrayContaining([
        '[]: constant.language.empty',
        '{}: constant.language.empty',
        '"//": string.quoted.double',
        'd: variable.other.property',
      ]),
    );
  });

  it('tells the three kinds of comment apart', async () => {
    expect(await colours('/// a\n// b\n/* c */')).toEqual([
      '/// a: comment.line.documentation',
      '// b: comment.line.double-slash',
      '/*: comment.block',
      'c: comment.block',
      '*/: comment.block',
    ]);
  });

  it.each([
    'dictionary A {',
    'dictionary',
    'enum A { "x',
    'interface A { void f(u8 a',
    'interface A { sequence<u8',
    '[Throws=',
    'typedef string',
    'dictionary A { u8 a =',
  ])('recovers after `%s`', async broken => {
    expect((await colours(`${broken}\ndictionary B {\n  u8 b;\n};`)).slice(-4)).toEqual([
      'dictionary: storage.type.dictionary',
      'B: entity.name.type.dictionary',
      'u8: storage.type.builtin',
      'b: variable.other.property',
    ]);
  });

  it.skipIf(!hasCorpus())(
    'agrees with the parser on every declared name in the corpus',
    async () => {
      const SCOPES = {
        function: 'entity.name.function',
        method: 'entity.name.function',
        field: 'variable.other.property',
        argument: 'variable.parameter',
        variant: 'variable.other.enummember',
        namespace: 'entity.name.namespace',
      };
      const disagreements = [];
      let names = 0;
      for (const { path, text } of loadCorpus().entries.filter(entry => !entry.broken)) {
        const scopeAt = new Map((await tokenize(text)).map(token => [token.start, token.scope]));
        const tree = SyntaxTree.parse(text);
        for (const { kind, name } of tree.pieces
          .flatMap(piece => piece.definitions)
          .flatMap(itemsOf)) {
          if (!name || kind === 'constructor') continue;
          names++;
          const scope = scopeAt.get(tree.rangeOf(name).start + Number(name.quoted));
          if (!scope?.startsWith(SCOPES[kind] ?? `entity.name.type.${kind}`))
            disagreements.push(`${path}: ${kind} ${name.text} is ${scope}`);
        }
      }
      expect(disagreements).toEqual([]);
      expect(names).toBeGreaterThan(10_000);
    },
  );
});

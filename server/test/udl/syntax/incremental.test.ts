import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SyntaxTree } from '../../../src/udl/syntax/syntax-tree';
import { analysisOf } from '../../support/fixture';
import { diagnosticsSnapshot, treeSnapshot } from '../../support/snapshot';
import { LIBRARY, VOCABULARY } from '../../support/udl-generators';

const INSERTIONS = [
  '',
  '',
  '\n',
  ' ',
  '/',
  '*/',
  '};',
  '};\n',
  '\ndictionary Book {',
  '\ninterface Reader {};\n',
  'Book',
  'typedef record Isbn;\n',
  '// udl-ignore: x\n',
  ...VOCABULARY,
];

const edit = fc.record({
  where: fc.nat(10_000),
  length: fc.oneof({ weight: 6, arbitrary: fc.nat(2) }, { weight: 1, arbitrary: fc.nat(300) }),
  text: fc.constantFrom(...INSERTIONS),
  stated: fc.boolean(),
});

test('after any edits, the tree and the diagnostics equal those of a fresh parse', async () => {
  const property = fc.asyncProperty(
    fc.array(edit, { minLength: 1, maxLength: 15, size: 'max' }),
    async edits => {
      const analysis = analysisOf(new Map());
      let text = LIBRARY;
      analysis.workspace.setText('/a.udl', text);
      await analysis.diagnostics('/a.udl');
      for (const { where, length, text: inserted, stated } of edits) {
        const start = where % (text.length + 1);
        const end = Math.min(text.length, start + length);
        text = text.slice(0, start) + inserted + text.slice(end);
        analysis.workspace.setText(
          '/a.udl',
          text,
          stated ? { start, end, newEnd: start + inserted.length } : undefined,
        );
        const fresh = analysisOf(new Map([['/a.udl', text]]));
        expect(treeSnapshot((await analysis.workspace.unit('/a.udl')).tree)).toBe(
          treeSnapshot((await fresh.workspace.unit('/a.udl')).tree),
        );
        expect(diagnosticsSnapshot(await analysis.diagnostics('/a.udl'))).toEqual(
          diagnosticsSnapshot(await fresh.diagnostics('/a.udl')),
        );
      }
    },
  );
  await fc.assert(property, { seed: 3, numRuns: 120 });
});

test('an edit inside one definition reuses all the others', () => {
  const before = SyntaxTree.parse(LIBRARY);
  const after = before.update(LIBRARY.replace('f64 rating', 'f64 stars'));
  expect(
    after.definitions
      .filter(definition => !before.definitions.includes(definition))
      .map(definition => definition.name.text),
  ).toEqual(['Book']);
});

test("an edit among an interface's methods leaves its users' findings pointing at the right place", async () => {
  const text = 'interface Till { void a(); };\nnamespace shop { void Till(); };\n';
  const analysis = analysisOf(new Map([['/a.udl', text]]));
  await analysis.diagnostics('/a.udl');
  analysis.workspace.setText('/a.udl', `\n${text.replace('a()', 'b()')}`);
  expect(
    (await analysis.diagnostics('/a.udl')).find(found => found.code === 'duplicate-name').related,
  ).toMatchObject([{ start: 11, end: 15 }]);
});

test('a missing brace costs only the next definition', () => {
  const before = SyntaxTree.parse(LIBRARY);
  const after = before.update(
    LIBRARY.replace('timestamp? returned = null;\n};', 'timestamp? returned = null;\n'),
  );
  expect(
    after.definitions
      .filter(definition => !before.definitions.includes(definition))
      .map(definition => definition.name.text),
  ).toEqual(['Book', 'Format']);
});

test('a closing quote far below changes how an earlier string is read', () => {
  const open = 'dictionary A { string a = "x; };\ndictionary B {};\ndictionary C { ; };\n';
  const closed = open.replace('{ ; }', '{ "; }');
  expect(treeSnapshot(SyntaxTree.parse(open).update(closed))).toBe(
    treeSnapshot(SyntaxTree.parse(closed)),
  );
  expect(SyntaxTree.parse(closed).definitions).toHaveLength(1);
});

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyEdits } from '../../../../src/base/edits';
import {
  formatEdits,
  formatOnTypeEdits,
  formatRangeEdits,
  formatTree,
} from '../../../../src/udl/editing/format';
import { textOf } from '../../../../src/udl/syntax/spans';
import { SyntaxTree } from '../../../../src/udl/syntax/syntax-tree';
import { SAMPLE } from './sample';
import { contentOf, formatText, scramble, STYLE } from './support';

const RUNS = { seed: 5, numRuns: 100 };
const format = text => formatTree(SyntaxTree.parse(text), STYLE);
const offset = fc.noBias(fc.nat(SAMPLE.length));
const INSERTS = [
  '',
  '',
  ';',
  '}',
  '{',
  '(',
  '"',
  '/*',
  '///',
  '//',
  '\r\n',
  '\n',
  '[',
  ',',
  'enum ',
  '\ufeff',
];

const mutated = fc
  .array(fc.tuple(offset, fc.nat(12), fc.constantFrom(...INSERTS)), { minLength: 1, maxLength: 3 })
  .map(changes =>
    changes.reduce(
      (text, [at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length),
      SAMPLE,
    ),
  );

test('with any white space and comments, a valid file stays valid, keeps its text and settles at once', () =>
  fc.assert(
    fc.asyncProperty(fc.nat(), async seed => {
      const text = scramble(SAMPLE, seed, { comments: true });
      const formatted = await formatText(text);
      expect(
        SyntaxTree.parse(formatted).pieces.flatMap(piece =>
          piece.faults.map(fault => fault.message),
        ),
      ).toEqual([]);
      expect(contentOf(formatted)).toEqual(contentOf(text));
      expect(await formatText(formatted)).toBe(formatted);
    }),
    RUNS,
  ));

test('a damaged file keeps its tokens and its broken definitions, and settles at once', () =>
  fc.assert(
    fc.property(mutated, text => {
      const formatted = format(text);
      expect(contentOf(formatted)).toEqual(contentOf(text));
      for (const definition of SyntaxTree.parse(text).definitions.filter(each => each.broken))
        expect(formatted).toContain(textOf(definition));
      expect(format(formatted)).toBe(formatted);
    }),
    { ...RUNS, numRuns: 300 },
  ));

test("the edits for a range, or on typing, are some of the whole file's and keep every token", () =>
  fc.assert(
    fc.property(fc.nat(), offset, fc.nat(200), (seed, start, length) => {
      const tree = SyntaxTree.parse(scramble(SAMPLE, seed, { comments: true }));
      const all = formatEdits(tree, STYLE);
      const typed = tree.text.indexOf(';', start) + 1;
      for (const edits of [
        formatRangeEdits(tree, STYLE, { start, end: start + length }),
        formatOnTypeEdits(tree, STYLE, typed),
      ]) {
        expect(
          all.filter(edit =>
            edits.some(each => each.start === edit.start && each.end === edit.end),
          ),
        ).toEqual(edits);
        expect(contentOf(applyEdits(tree.text, edits))).toEqual(contentOf(tree.text));
      }
    }),
    { ...RUNS, numRuns: 60 },
  ));

import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../../src/base/edits';
import { formatOnTypeEdits, formatRangeEdits } from '../../../../src/udl/editing/format';
import { SyntaxTree } from '../../../../src/udl/syntax/syntax-tree';
import { parseFixture } from '../../../support/fixture';
import { STYLE } from './support';

function run(fixture, editsAt) {
  const { files, cursor } = parseFixture(fixture);
  const text = files.get('/main.udl');
  return applyEdits(text, editsAt(SyntaxTree.parse(text), cursor));
}

const inRange = fixture => run(fixture, (tree, range) => formatRangeEdits(tree, STYLE, range));
const onType = fixture => run(fixture, (tree, { start }) => formatOnTypeEdits(tree, STYLE, start));

describe('a range', () => {
  test('is widened to its lines, and nothing else changes', () => {
    expect(
      inRange(
        'enum  A{"A"};\ndictionary  B {\nu8  a; \n\n\nu8 $0 b$0 ; \nu8  c;\n};\nenum  C{"C"};',
      ),
    ).toBe('enum  A{"A"};\ndictionary  B {\nu8  a; \n\n\n  u8 b;\nu8  c;\n};\nenum  C{"C"};');
  });

  test('of whole lines leaves the next line alone', () => {
    expect(inRange('enum  A{"A"};\n$0 enum  B{"B"};\n$0 enum  C{"C"};')).toBe(
      'enum  A{"A"};\nenum B {\n  "B"\n};\n enum  C{"C"};',
    );
  });

  test('takes in the whole of a member', () => {
    expect(inRange('namespace  n {\nvoid f(\nu8 a,\n$0u8 b$0\n);\n};')).toBe(
      'namespace  n {\n  void f(u8 a, u8 b);\n};',
    );
  });

  test('over everything formats the file', () => {
    expect(inRange('$0 \nenum  A{"A"};\n\n\n$0')).toBe('enum A {\n  "A"\n};\n');
  });
});

describe('typing', () => {
  test("a member's `;` formats that member", () => {
    expect(onType('interface  A {\nvoid  f( );\nvoid  g( u8 a );$0\n};')).toBe(
      'interface  A {\nvoid  f( );\n  void g(u8 a);\n};',
    );
  });

  test("a definition's `;` or `}` formats it", () => {
    expect(onType('enum  A{"A"};\nenum  B{"B"};$0')).toBe('enum  A{"A"};\nenum B {\n  "B"\n};');
    expect(onType('enum  B{\n"B"\n  }$0;\n')).toBe('enum B {\n  "B"\n};\n');
  });

  test.each([
    ['a comment', 'dictionary  A { u8  a; // one;$0\n};'],
    ['a string', 'dictionary  A { string  a = ";$0"; };'],
    ['a definition that does not parse', 'dictionary  A { u8  a;$0 u8 };'],
  ])('in %s changes nothing', (_name, fixture) =>
    expect(onType(fixture)).toBe(fixture.replace('$0', '')),
  );
});

import { describe, expect, test } from 'vitest';
import { SyntaxTree } from '../../../../src/udl/syntax/syntax-tree';
import { hasCorpus, loadCorpus } from '../../../support/corpus';
import { commentCount, contentOf, formatText, scramble } from './support';

describe.skipIf(!hasCorpus())('formatting the corpus', { timeout: 120_000 }, () => {
  const valid = loadCorpus().entries.filter(entry => !entry.broken);

  test.each([
    ['as it is', text => text],
    ['with its white space scrambled', (text, seed) => scramble(text, seed)],
    ['with comments strewn in', (text, seed) => scramble(text, seed, { comments: true })],
  ])('%s is idempotent and keeps every token and comment', async (_name, vary) => {
    let comments = 0;
    for (const [seed, entry] of valid.entries()) {
      const text = vary(entry.text, seed);
      const formatted = await formatText(text);
      expect(
        SyntaxTree.parse(formatted).pieces.flatMap(piece =>
          piece.faults.map(fault => fault.message),
        ),
        entry.path,
      ).toEqual([]);
      expect(contentOf(formatted).join('\0'), entry.path).toBe(contentOf(text).join('\0'));
      expect(await formatText(formatted), entry.path).toBe(formatted);
      comments += commentCount(formatted);
    }
    expect(comments).toBeGreaterThan(valid.length);
  });
});

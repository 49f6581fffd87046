import { describe, expect, test } from 'vitest';
import { hasCorpus, loadCorpus } from './support/corpus';
import { analysisOf } from './support/fixture';

describe.skipIf(!hasCorpus())('the corpus', () => {
  const { files, entries } = loadCorpus();

  test('gets a `udl` error in its two broken files and nowhere else', async () => {
    const analysis = analysisOf(files);
    const refused = [];
    for (const { path, broken } of entries) {
      const errors = (await analysis.diagnostics(path)).filter(each => each.group === 'udl');
      if (errors.length > 0) refused.push(broken ? path : `${path}: ${errors[0].message}`);
    }
    expect(refused).toEqual(entries.filter(each => each.broken).map(each => each.path));
  });
});

import { describe, expect, test } from 'vitest';
import { applyEdits } from '../../../../src/base/edits';
import { refactoringsAt } from '../../../../src/udl/editing/refactor';
import { stageCrate } from '../../../../src/udl/generation/stage';
import { hasCorpus, loadCorpus } from '../../../support/corpus';
import { engine } from '../../../support/engine';
import { analysisOf } from '../../../support/fixture';
import { commentCount } from '../../../udl/editing/format/support';

describe.skipIf(!hasCorpus())('the corpus', () => {
  test('is still accepted, with all its comments, after every refactoring that it offers', async () => {
    const { files, entries } = loadCorpus();
    const { workspace } = analysisOf(files);
    const counts = new Map();
    for (const { path, text } of entries.filter(entry => !entry.broken)) {
      let unit = await workspace.unit(path);
      // From the end, so that the places before stay where they are; a new dictionary goes below its function.
      const places = unit.tree.definitions
        .flatMap(definition => [definition, ...definition.members])
        .map(item => unit.tree.rangeOf(item).start);
      for (const start of places.reverse()) {
        const isDefinition = unit.tree
          .spanAt(start)
          .piece.definitions.some(each => unit.tree.rangeOf(each).start === start);
        const found = refactoringsAt(unit, { start, end: start }).find(
          each => each.edits && (each.kind === 'rewrite') === isDefinition,
        );
        if (!found) continue;
        counts.set(found.title, (counts.get(found.title) ?? 0) + 1);
        workspace.setText(
          path,
          applyEdits(
            unit.tree.text,
            found.edits.filter(edit => edit.path === path),
          ),
        );
        unit = await workspace.unit(path);
      }
      if (unit.tree.text === text) continue;
      const result = await engine.run({
        version: unit.project.version,
        target: 'scaffolding',
        crates: [stageCrate(unit)],
      });
      expect(result.message, path).toBeUndefined();
      expect(commentCount(unit.tree.text), path).toBe(commentCount(text));
    }
    console.log(counts);
    expect(counts.size).toBe(4);
  });
});

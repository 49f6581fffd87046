import { describe, expect, test } from 'vitest';
import { judge, marked } from '../../preview/judge';
import { previewsOf } from '../../preview/support';
import { hasCorpus, loadCorpus } from '../../support/corpus';
import { analysisOf } from '../../support/fixture';

describe.skipIf(!hasCorpus())('the corpus', () => {
  test.each(['kotlin', 'swift', 'python'])(
    'previews in %s, with each item mapped to its own declaration',
    async target => {
      const { files, entries } = loadCorpus();
      const accepted = entries.filter(entry => !entry.broken);
      for (const { path, text } of accepted) files.set(path, marked(text));
      const analysis = analysisOf(files);
      const { preview } = previewsOf(analysis);
      const paths = (await analysis.workspace.interfaces(accepted.map(entry => entry.path))).map(
        unit => unit.path,
      );
      const all = { right: [], unmapped: [], wrong: [], failed: [], withStandIns: [] };
      for (const path of paths) {
        const { output, problem } = await preview(path, target);
        if (problem) all.failed.push(`${path}: ${problem.message}`);
        if (!output) continue;
        if (output.standIns.length > 0) all.withStandIns.push(path);
        for (const [verdict, keys] of Object.entries(await judge(output)))
          all[verdict].push(...keys.map(key => `${path} ${key}`));
        expect(
          (await output.api()).text.replace(/\/\*[^]*?\*\/|"""[^]*?"""/g, ''),
          path,
        ).not.toMatch(/FfiConverter|RustBuffer|_UniffiLib|rustCall/);
      }
      const counts = Object.entries(all).map(([name, list]) => `${list.length} ${name}`);
      console.log(
        `${target}: ${paths.length} interfaces; ${counts.join(', ')}`,
        all.unmapped,
        all.failed,
      );
      expect({ failed: all.failed, wrong: all.wrong }).toEqual({ failed: [], wrong: [] });
      expect(all.right.length / (all.right.length + all.unmapped.length)).toBeGreaterThanOrEqual(
        0.995,
      );
    },
  );
});

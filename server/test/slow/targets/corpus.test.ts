/** On real files, a language's bindings load exactly where we find no error for it. */
import { describe, expect, test } from 'vitest';
import { categoryOf } from '../../../src/udl/model/categories';
import { parseVersion, supportedVersion } from '../../../src/uniffi/versions';
import { hasCorpus, loadCorpus } from '../../support/corpus';
import { analysisOf } from '../../support/fixture';
import { judgeHeader, judgePython, judgeRuby } from './judges';

/** The rules whose faults show when the bindings are merely generated and loaded. */
const AT_LOAD = /-(?:generator-fails|default-order|docstring|header-clash)$/;

/** Files that the generator can take alone: whole, accepted, and without types from elsewhere. */
async function selfContained(target) {
  const found = [];
  for (const { path, text, version } of loadCorpus().entries) {
    const analysis = analysisOf(new Map([[path, text]]), { version, targets: [target] });
    const findings = await analysis.diagnostics(path);
    const { model } = await analysis.workspace.unit(path);
    const borrows = model.types.some(
      type => categoryOf(type) === 'outside' || /Custom\s*=/.test(type.piece.text),
    );
    if (borrows || findings.some(each => each.group === 'udl')) continue;
    found.push({
      path,
      findings,
      job: { udl: text, version: supportedVersion(parseVersion(version)) },
    });
  }
  return found;
}

describe.skipIf(!hasCorpus())('the corpus', () => {
  test.each([
    ['python', judgePython],
    ['ruby', judgeRuby],
    ['swift', judgeHeader('c')],
  ])('in %s', async (target, judge) => {
    const files = await selfContained(target);
    const errors = await judge(files.map(file => file.job));
    const disagreements = files.flatMap(({ path, findings }, index) => {
      const own = findings.filter(each => each.group === target && each.severity !== 'hint');
      if (errors[index].length > 0)
        return own.length > 0 ? [] : [`${path} fails unreported: ${errors[index][0]}`];
      return own
        .filter(each => AT_LOAD.test(each.code))
        .map(each => `${path} loads, against ${each.code}`);
    });
    console.log(
      `${target}: ${files.length} files, of which ${errors.filter(each => each.length > 0).length} fail`,
    );
    expect(files.length).toBeGreaterThan(100);
    expect(disagreements, disagreements.join('\n')).toEqual([]);
  });
});

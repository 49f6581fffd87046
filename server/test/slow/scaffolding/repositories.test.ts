/**
 * Measures the Rust side on the corpus's repositories, as `npm run corpus -- checkouts` copies them
 * or UDL_CHECKOUTS has them. Nothing in them is built or changed.
 */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { AnalysisState } from '../../../src/analysis/state';
import { applyEdits } from '../../../src/base/edits';
import { corePath } from '../../../src/hosts/node/host';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { agreement } from '../../../src/scaffolding/checks';
import { counterpartOf } from '../../../src/scaffolding/counterparts';
import { isCallable, itemsOf } from '../../../src/udl/syntax/queries';
import { findCheckouts, hasCorpus, loadCorpus } from '../../support/corpus';
import { DIST } from '../../support/fixture';
import { DRIFT_NAMES, plantings } from './drifts';

const CHECKOUTS = findCheckouts();

/** These crates build, so any finding of these rules is false. The group's other rules judge the UDL alone, and are only listed. */
const COMPARING = new Set(agreement.rules.map(rule => rule.code));

/** Of each kind, in each repository. */
const DRIFTS_PER_KIND = 3;

async function rustFindings(analysis, path) {
  await analysis.prepare(path);
  const { model } = await analysis.workspace.unit(path);
  const found = [];
  for (const file of model.files) found.push(...(await analysis.diagnostics(file.path)));
  return found.filter(each => each.group === 'rust');
}

async function isReported(analysis, { path, code, edits }) {
  const { workspace } = analysis;
  const file = edits[0].path;
  const { text } = await workspace.sources.read(file);
  workspace.setText(file, applyEdits(text, edits));
  const found = await rustFindings(analysis, path);
  workspace.setText(file, text);
  return found.some(each => each.code === code);
}

async function measure(paths) {
  const analysis = new AnalysisState(nodePlatform(DIST));
  const result = {
    interfaces: 0,
    unused: [],
    findings: [],
    others: [],
    callables: 0,
    jumps: 0,
    drifts: [],
  };
  const candidates = new Map(DRIFT_NAMES.map(name => [name, []]));
  for (const { path } of await analysis.workspace.interfaces(paths)) {
    result.interfaces++;
    for (const { code, message } of await rustFindings(analysis, path)) {
      (COMPARING.has(code) ? result.findings : result.others).push(`${path}: ${code}: ${message}`);
    }
    const side = await analysis.rust.settled(path);
    const { model } = await analysis.workspace.unit(path);
    const items = model.definitions.flatMap(itemsOf);
    result.callables += items.filter(isCallable).length;
    result.jumps += items.filter(
      item => isCallable(item) && side && counterpartOf(side, item).length > 0,
    ).length;
    // A file that no crate includes cannot drift from one.
    if (!side?.include) result.unused.push(path);
    else
      for (const [name, list] of candidates)
        list.push(...plantings(name, items, model, side).map(each => ({ ...each, path })));
  }
  for (const [name, list] of candidates) {
    const count = Math.min(DRIFTS_PER_KIND, list.length);
    const [chosen] = fc.sample(fc.shuffledSubarray(list, { minLength: count, maxLength: count }), {
      seed: 1,
      numRuns: 1,
      unbiased: true,
    });
    for (const drift of chosen)
      result.drifts.push({
        name,
        where: `${drift.path} ${drift.where}`,
        reported: await isReported(analysis, drift),
      });
  }
  return result;
}

const share = (part, whole) =>
  whole === 0 ? 'none' : `${part}/${whole} (${((100 * part) / whole).toFixed(1)}%)`;
const reportedShare = drifts => share(drifts.filter(each => each.reported).length, drifts.length);

test.skipIf(!CHECKOUTS || !hasCorpus())(
  'real repositories get no finding, their items are found, and planted drifts are reported',
  async () => {
    const entries = loadCorpus().entries.filter(
      entry => !entry.broken && existsSync(join(CHECKOUTS, entry.path)),
    );
    const results = [];
    const lines = [];
    for (const repository of new Set(entries.map(entry => entry.repository))) {
      const result = await measure(
        entries
          .filter(entry => entry.repository === repository)
          .map(entry => corePath(join(CHECKOUTS, entry.path))),
      );
      results.push(result);
      lines.push(
        `${repository}: ${result.findings.length} findings, jumps ${share(result.jumps, result.callables)}, drifts ${reportedShare(result.drifts)}`,
      );
    }
    const sum = key => results.reduce((total, result) => total + result[key], 0);
    const drifts = results.flatMap(result => result.drifts);
    console.log(
      [
        ...results.flatMap(result => result.unused).map(path => `included by no crate: ${path}`),
        ...drifts
          .filter(each => !each.reported)
          .map(({ name, where }) => `not reported: ${name}: ${where}`),
        ...results.flatMap(result => result.others),
        ...lines,
        ...DRIFT_NAMES.map(
          name => `${name}: ${reportedShare(drifts.filter(each => each.name === name))}`,
        ),
        `${results.length} repositories, ${sum('interfaces')} interfaces: jumps ${share(sum('jumps'), sum('callables'))}, drifts ${reportedShare(drifts)}`,
      ].join('\n'),
    );

    expect(results.flatMap(result => result.findings)).toEqual([]);
    expect(results.length).toBeGreaterThanOrEqual(15);
    expect(sum('jumps') / sum('callables')).toBeGreaterThanOrEqual(0.98);
    expect(drifts.filter(each => each.reported).length / drifts.length).toBeGreaterThanOrEqual(0.9);
  },
);

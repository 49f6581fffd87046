/** Holds each verdict against real bindings: old code must work with the old ones, and fail with the new exactly where the verdict says. */
import { createHash } from 'node:crypto';
import { copyFileSync, writeFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { bindingsOfCrate, changesIn, sideOf } from '../../api-diff/scenario';
import { SCENARIOS } from '../../api-diff/scenarios';
import { generate } from '../../support/engine';
import { cargoBuild } from '../support/cargo';
import { inScratchFolder, run } from '../support/compiler-runs';
import { kotlinErrors } from '../support/kotlin';
import { pythonErrors } from '../support/python';
import { rubyErrors } from '../support/ruby';

const VERSION = '0.33';

async function bindings(udl, language, name = 'shop') {
  if (udl.startsWith('//- ')) return bindingsOfCrate(udl, language);
  const result = await generate(udl, language, VERSION, { name });
  if (!result.ok) throw new Error(`${result.message}\n${udl}`);
  return result.files[0].text;
}

const withBindings = (trials, language) =>
  Promise.all(
    trials.map(async ({ udl, code }) => ({ source: await bindings(udl, language), script: code })),
  );

async function pythonErrorsWithRust(trials) {
  const nameOf = ({ udl, rust }) =>
    `diff_${createHash('sha256')
      .update(udl + rust)
      .digest('hex')
      .slice(0, 10)}`;
  const crates = new Map(
    trials.map(trial => [nameOf(trial), { name: nameOf(trial), udl: trial.udl, rust: trial.rust }]),
  );
  const built = await cargoBuild(VERSION, [...crates.values()]);
  expect([...built.values()].flatMap(({ errors }) => errors)).toEqual([]);
  const errors = [];
  for (const trial of trials) {
    const { library } = built.get(nameOf(trial));
    errors.push(
      await inScratchFolder(async folder => {
        writeFileSync(join(folder, 'shop.py'), await bindings(trial.udl, 'python', nameOf(trial)));
        copyFileSync(library, join(folder, `libuniffi${extname(library)}`));
        const { status, stderr } = await run('python3', ['-c', trial.code], folder);
        return status === 0 ? [] : [stderr];
      }),
    );
  }
  return errors;
}

const inPython = ({ python }) => python && `from shop import *\n${python}`;

const JUDGES = [
  [
    'kotlin',
    'compiled',
    ({ kotlin }) => kotlin,
    async trials =>
      kotlinErrors(
        (await withBindings(trials, 'kotlin')).map(
          ({ source, script }) => `${source}\n${script}\n`,
        ),
      ),
  ],
  [
    'python',
    'run against a stand-in library',
    each => !each.rust && inPython(each),
    async trials => pythonErrors(await withBindings(trials, 'python')),
  ],
  [
    'python',
    'run against compiled Rust',
    each => each.rust && inPython(each),
    pythonErrorsWithRust,
  ],
  [
    'ruby',
    'run against a stand-in library',
    ({ ruby }) => ruby,
    async trials => rubyErrors(await withBindings(trials, 'ruby')),
  ],
];

describe.each(JUDGES)('old %s, %s', (language, _, codeOf, judge) => {
  const scenarios = SCENARIOS.filter(codeOf);
  let errors;
  beforeAll(async () => {
    errors = await judge(
      scenarios.flatMap(each =>
        ['old', 'new'].map(side => ({
          udl: sideOf(each.udl, side),
          rust: each.rust && sideOf(each.rust, side),
          code: codeOf(each),
        })),
      ),
    );
  });

  it.each(scenarios.map((each, index) => [each.title, each, index]))(
    'when %s',
    async (_title, { udl }, index) => {
      const [withOld, withNew] = errors.slice(index * 2);
      const breaks = (await changesIn(udl, { version: VERSION })).some(change =>
        change.targets.includes(language),
      );
      expect(withOld).toEqual([]);
      expect(withNew.length > 0, withNew.join('\n')).toBe(breaks);
    },
  );
});

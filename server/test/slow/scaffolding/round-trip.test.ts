/**
 * Deletes definitions from real interfaces, one at a time, and applies the first fix for the unknown type.
 * The checkouts are those of repositories.test.ts. Nothing in them is built or changed. UDL_SAMPLE is the most definitions
 * to take from one repository, and UDL_SEED draws another sample.
 */
import { existsSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Findings } from '../../../src/analysis/findings';
import { AnalysisState } from '../../../src/analysis/state';
import { groupBy } from '../../../src/base/collections';
import { applyEdits, editsByPath } from '../../../src/base/edits';
import { corePath } from '../../../src/hosts/node/host';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { apiOf } from '../../../src/udl/lowering';
import { withDocs } from '../../../src/udl/syntax/edits';
import { findCheckouts, hasCorpus, loadCorpus } from '../../support/corpus';
import { DIST } from '../../support/fixture';
import { CARGO_CACHE, runCargo } from '../support/cargo';
import { differences, factsOf } from './api-differences';

const CHECKOUTS = findCheckouts();

const SEED = Number(process.env.UDL_SEED ?? 1);
const DEFINITIONS_PER_REPOSITORY = Number(process.env.UDL_SAMPLE ?? Infinity);

/**
 * The published crates whose types the interfaces declare, as their lock files have them. A user's
 * build has unpacked them. They get a cargo home of their own, so that no other test sees them.
 */
const DEPENDENCIES = [
  'bdk_kyoto@0.8.0',
  'bdk_wallet@1.1.0',
  'bitcoin@0.32.5',
  'iroh@0.17.0',
  'iroh-docs@0.17.0',
  'kyoto-cbf@0.9.0',
  'log@0.4.28',
  'loro@1.13.6',
  'loro-common@1.13.1',
  'loro-internal@1.13.6',
  'rust-argon2@3.0.0',
];
const CARGO_HOME = join(CARGO_CACHE, 'round-trip-home');

async function unpackDependencies() {
  for (const dependency of DEPENDENCIES) {
    const { status, stderr } = await runCargo(['info', dependency], tmpdir(), { CARGO_HOME });
    expect(status, stderr).toBe(0);
  }
}

/** Comments go with their definition, since UniFFI refuses one that is left at a file's end. */
function startOfComments(text, start) {
  const lines = text.slice(0, start).split(/(?<=\n)/);
  const kept = lines.slice(0, lines.findLastIndex(line => !/^\s*(\/\/.*)?\s*$/.test(line)) + 1);
  return kept.join('').length;
}

/** Only a type that another definition names leaves a finding, and only an included file has Rust. */
async function deletableDefinitions(state, paths) {
  const found = [];
  for (const { path } of await state.workspace.interfaces(paths)) {
    if (!(await state.rust.settled(path))?.include) continue;
    const { model } = await state.workspace.unit(path);
    for (const type of model.types) {
      const name = type.name.text;
      const user = model.usersOf(name).find(other => other !== type);
      if (!user || model.typesNamed(name).length > 1) continue;
      const location = model.locate(withDocs(type));
      const { text } = await state.workspace.sources.read(location.path);
      const deletion = { ...location, start: startOfComments(text, location.start), text: '' };
      found.push({ path, name, deletion, userPath: model.fileOf(user).path });
    }
  }
  return found;
}

/** Ours in every file of the interface. They include the refusal of UniFFI's own generator. */
async function errorsOf(state, path) {
  await state.prepare(path);
  await state.runGenerator(path);
  const { model } = await state.workspace.unit(path);
  const found = [];
  for (const file of model.files) found.push(...(await state.diagnostics(file.path)));
  return found
    .filter(({ severity }) => severity === 'error')
    .map(({ code, message }) => `${code}: ${message}`);
}

async function roundTrip(state, { path, name, deletion, userPath }, errorsBefore) {
  const { workspace } = state;
  const originals = new Map();
  const apply = async edits => {
    for (const [file, own] of editsByPath(edits)) {
      const { text } = await workspace.sources.read(file);
      if (!originals.has(file)) originals.set(file, text);
      workspace.setText(file, applyEdits(text, own));
    }
  };
  const facts = async () => factsOf(apiOf(await workspace.unit(path)), name);

  const before = await facts();
  await apply([deletion]);
  const { text } = await workspace.sources.read(userPath);
  const isOnName = ({ start, end }) => text.slice(start, end).replace(/^_|"/g, '') === name;
  const [finding] = await new Findings(state).findWithFixes({
    path: userPath,
    of: 'udl',
    select: all => all.filter(found => found.code.endsWith('-type') && isOnName(found)).slice(0, 1),
  });
  const fix = finding?.fixes[0];
  await apply(fix?.edits ?? []);
  const after = await facts();
  const isFromRust = fix?.title.startsWith('Declare') ?? false;
  const result = {
    where: `${path.slice(CHECKOUTS.length)} ${name} (${fix?.title})`,
    differences: isFromRust ? differences(before, after) : [`not found in Rust: ${before.kind}`],
    leftOut: fix?.edits[0].text.match(/Left out [^]*?\.$/gm) ?? [],
    hasMoreMembers: after?.members.size > before.members.size,
    newErrors: (await errorsOf(state, path)).filter(error => !errorsBefore.includes(error)),
  };
  for (const [file, original] of originals) workspace.setText(file, original);
  return result;
}

async function measure(paths) {
  const platform = nodePlatform(DIST);
  const state = new AnalysisState({
    ...platform,
    host: { ...platform.host, cargoHome: CARGO_HOME },
  });
  const all = await deletableDefinitions(state, paths);
  const count = Math.min(DEFINITIONS_PER_REPOSITORY, all.length);
  const [chosen] = fc.sample(fc.shuffledSubarray(all, { minLength: count, maxLength: count }), {
    seed: SEED,
    numRuns: 1,
    unbiased: true,
  });
  const results = [];
  for (const [path, cases] of groupBy(chosen, found => found.path)) {
    const errorsBefore = await errorsOf(state, path);
    for (const found of cases) results.push(await roundTrip(state, found, errorsBefore));
  }
  state.dispose();
  return results;
}

const isSame = result => result.differences.length === 0;
const sameShare = results =>
  `${results.filter(isSame).length}/${results.length} (${((100 * results.filter(isSame).length) / results.length).toFixed(1)}%)`;

test.skipIf(!CHECKOUTS || !hasCorpus())(
  'the first fix for a deleted definition gives the same API, and no new error',
  async () => {
    await unpackDependencies();
    const entries = loadCorpus().entries.filter(
      entry => !entry.broken && existsSync(join(CHECKOUTS, entry.path)),
    );
    const results = [];
    const lines = [];
    for (const [repository, own] of groupBy(entries, entry => entry.repository)) {
      const found = await measure(own.map(entry => corePath(join(CHECKOUTS, entry.path))));
      results.push(...found);
      if (found.length > 0) lines.push(`${repository}: ${sameShare(found)}`);
    }
    const misses = results.filter(result => !isSame(result));
    const byCause = groupBy(misses, miss => miss.differences[0].split(':')[0]);
    const withErrors = results.filter(result => result.newErrors.length > 0);
    const describe = (result, details) => [result.where, ...details.slice(0, 4)].join('\n    ');
    console.log(
      [
        ...misses.map(miss => describe(miss, [...miss.differences.slice(0, 2), ...miss.leftOut])),
        ...withErrors.map(result => `new error: ${describe(result, result.newErrors)}`),
        ...lines,
        ...[...byCause].map(([cause, own]) => `${cause}: ${own.length}`),
        `the same, with further members: ${results.filter(result => isSame(result) && result.hasMoreMembers).length}`,
        `${lines.length} repositories: the same API ${sameShare(results)}, new errors in ${withErrors.length}`,
      ].join('\n'),
    );

    expect(lines.length).toBeGreaterThanOrEqual(15);
    expect(withErrors.map(result => result.where)).toEqual([]);
    expect(results.filter(isSame).length / results.length).toBeGreaterThanOrEqual(0.9);
  },
);

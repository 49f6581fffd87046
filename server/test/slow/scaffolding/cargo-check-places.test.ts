/**
 * Real rustc refuses each fault on each release, and its errors land on the item that caused them.
 * With UDL_RECORD=1 this also rewrites the errors that the unit tests replay.
 */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { ENGINE_VERSIONS, formatVersion } from '../../../src/uniffi/versions';
import { faultsAt, RECORDED_VERSION, sourcesOf } from '../../scaffolding/cargo-check/faults';
import { expectPlaces } from '../../scaffolding/cargo-check/replay';
import { cargoCheck } from '../support/cargo';
import { outputOf, rememberedErrors } from '../support/compiler-runs';

const RECORDING = new URL('../../scaffolding/cargo-check/recorded.jsonl', import.meta.url);
/** Enough to show that errors with one cause are merged. */
const RECORDED_ERRORS = 8;
const READ_KEYS = [
  ...['level', 'message', 'code', 'children', 'spans', 'expansion', 'span', 'is_primary', 'label'],
  ...['file_name', 'line_start', 'line_end', 'column_start', 'column_end'],
];

const rustfmt = text => execFileSync('rustfmt', ['--edition=2021'], { input: text }).toString();

/** Only what is read, and no path of this machine. */
const portable = message =>
  JSON.stringify(message, READ_KEYS)
    .replace(/,?"\w+":(?:null|false|\[\])/g, '')
    .replaceAll('{,', '{')
    .replace(
      /"file_name":"\/[^"]*?\/(uniffi_\w+|static_assertions|library)/g,
      '"file_name":"/cargo/$1',
    );

async function errorsOf(version, crates, rewrite) {
  const tool = [await outputOf('rustc', ['--version']), version, READ_KEYS, rewrite?.name].join();
  const lists = await rememberedErrors(tool, crates, async unseen => {
    const results = await cargoCheck(
      version,
      unseen.map(crate => ({ ...crate, rewrite })),
    );
    return unseen.map(({ name }) => results.get(name).messages.map(portable));
  });
  return new Map(crates.map(({ name }, index) => [name, lists[index].map(one => JSON.parse(one))]));
}

const releases = ENGINE_VERSIONS.map(formatVersion);

describe.each([
  ...releases.map(version => ({ version, layout: 'as generated' })),
  ...[releases[0], releases.at(-1)].map(version => ({
    version,
    layout: 'formatted',
    rewrite: rustfmt,
  })),
])('$version, $layout', ({ version, rewrite }) => {
  const faults = faultsAt(version);
  let errors;

  beforeAll(async () => {
    const crates = [['sound'], ...faults].map(([name, fault]) => ({
      name,
      stem: 'shop',
      ...sourcesOf(version, fault),
    }));
    errors = await errorsOf(version, crates, rewrite);
    if (!process.env.UDL_RECORD || version !== RECORDED_VERSION || rewrite) return;
    const lines = faults.map(([name]) =>
      JSON.stringify([name, errors.get(name).slice(0, RECORDED_ERRORS)]),
    );
    writeFileSync(RECORDING, `${lines.join('\n')}\n`);
  });

  test('the crate builds without a fault', () => expect(errors.get('sound')).toEqual([]));

  test.each(faults)('%s', (name, fault) =>
    expectPlaces({ name, version, fault, messages: errors.get(name), rewrite }),
  );
});

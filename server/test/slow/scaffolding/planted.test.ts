/** Whether "no problems" means that the crate builds: planted faults, judged by real cargo. */
import { describe, expect, test } from 'vitest';
import { projectOf, runCli } from '../../support/cli';
import { filesForRelease, realCargoErrors, withRealCrates } from '../support/real-crates';
import { FAULTS, planted } from './planted/faults';
import { itemAtLine } from './planted/items';
import { soundFiles } from './planted/sound-crates';

const VERSIONS = ['0.28', '0.31', '0.33'];
const REQUIRED_SHARE = 0.95;

const errorsIn = ({ stdout }) => JSON.parse(stdout).filter(({ severity }) => severity === 'error');

function ownErrors(version, files) {
  const fixture = Object.entries(filesForRelease(version, files))
    .map(([path, text]) => `//- /${path}\n${text}`)
    .join('');
  return errorsIn(projectOf(fixture).udl('check', '--format', 'json'));
}

/**
 * Our rules that found the fault are off, so that rustc's own finding is what shows. Those for UDL
 * that UniFFI refuses cannot be turned off.
 */
function errorsWithCargo(version, { files, own }) {
  const codes = new Set(own.filter(({ group }) => group !== 'udl').map(({ code }) => code));
  const rulesOff = [...codes].flatMap(code => ['--rule', `${code}=off`]);
  const args = ['check', '--cargo', '--format', 'json', ...rulesOff];
  return withRealCrates(version, files, ({ root, env }) =>
    errorsIn(runCli(args, { cwd: root, env, timeout: 1_800_000 })),
  );
}

function casesFor(version) {
  return FAULTS.flatMap(fault => {
    const files = planted(fault, soundFiles(fault.crate, version));
    return files ? { ...fault, files } : [];
  });
}

async function judge(version) {
  const builds = [];
  const refused = [];
  for (const plantedCase of casesFor(version)) {
    const rustc = await realCargoErrors(version, plantedCase.files);
    const own = ownErrors(version, plantedCase.files);
    (rustc.length > 0 ? refused : builds).push({ ...plantedCase, rustc, own });
  }
  return { builds, refused };
}

const failsInGeneratedCode = ({ rustc }) =>
  rustc.some(error => /^\s*--> .*\.uniffi\.rs:/.test(error.split('\n')[1] ?? ''));

/** A fault in the wiring has no one UDL item, so the Rust or Cargo.toml is right for it too. */
function isOnRightItem({ files, items, kind }, errors) {
  const placed = errors.filter(({ code }) => code === 'cargo-scaffolding');
  const isRight = ({ file, range }) =>
    file.endsWith('.udl')
      ? items.includes(itemAtLine(files[file], range.start.line))
      : kind === 'wiring' && file in files;
  const isInGeneratedFile = ({ file }) => !(file in files);
  if (errors.length === 0 || errors.some(isInGeneratedFile)) return false;
  return placed.length > 0 ? placed.every(isRight) : kind === 'wiring';
}

function expectShare(what, all, missed) {
  const count = all.length - missed.length;
  console.log(`${what}: ${count} of ${all.length}`, missed);
  expect(count / all.length).toBeGreaterThanOrEqual(REQUIRED_SHARE);
}

test('cargo refuses at least 200 of the planted faults', async () => {
  let count = 0;
  for (const version of VERSIONS) {
    for (const { files } of casesFor(version))
      count += Number((await realCargoErrors(version, files)).length > 0);
  }
  expect(count).toBeGreaterThanOrEqual(200);
});

describe.each(VERSIONS)('on %s', version => {
  let verdicts;
  const judged = () => (verdicts ??= judge(version));

  test.each(['library', 'workspace'])('the sound %s builds, and gets no error', async name => {
    const files = soundFiles(name, version);
    expect(await realCargoErrors(version, files)).toEqual([]);
    expect(ownErrors(version, files)).toEqual([]);
  });

  test('no crate that builds gets an error', async () => {
    const { builds } = await judged();
    const falseErrors = builds.flatMap(({ name, own }) =>
      own.map(({ code, message }) => `${name}: ${code}: ${message}`),
    );
    console.log(`${version}, crates that build: ${builds.length}`);
    expect(builds.length).toBeGreaterThan(0);
    expect(falseErrors).toEqual([]);
  });

  test('nearly all that cargo refuses get an error from our rules', async () => {
    const { refused } = await judged();
    const missed = refused.filter(({ own }) => own.length === 0).map(({ name }) => name);
    expectShare(`${version}, found without cargo`, refused, missed);
  });

  test('with --cargo all do, and those in generated code land on their item', async () => {
    const { refused } = await judged();
    const silent = [];
    const misplaced = [];
    for (const plantedCase of refused) {
      const errors = await errorsWithCargo(version, plantedCase);
      if (errors.length === 0) silent.push(plantedCase.name);
      if (!failsInGeneratedCode(plantedCase) || isOnRightItem(plantedCase, errors)) continue;
      const places = errors.map(({ file, range, code }) => `${file}:${range.start.line} ${code}`);
      misplaced.push(`${plantedCase.name}: ${places.join(', ')}`);
    }
    expect.soft(silent).toEqual([]);
    expectShare(`${version}, on the right item`, refused.filter(failsInGeneratedCode), misplaced);
  });
});

/** Installs the generators that are in a registry, and runs any preset as a user would. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { listGenerators, runGenerator } from '../../../src/generators/installed';
import { presetOf } from '../../../src/generators/installed/presets';
import { findProgram } from '../../../src/hosts/node/processes/search';
import { UdlSnapshot } from '../../../src/udl/generation/snapshot';
import { stageCrate } from '../../../src/udl/generation/stage';
import { openFixture } from '../../support/fixture';
import { CACHE } from '../support/compiler-runs';

const HOME = join(CACHE, 'generators');
const IN_A_REGISTRY = ['typescript', 'node', 'java'];

process.env.PATH = [join(HOME, 'bin'), join(HOME, 'node_modules/.bin'), process.env.PATH].join(
  delimiter,
);
Object.assign(process.env, { CARGO_PROFILE_DEV_DEBUG: '0', CARGO_INCREMENTAL: '0' });

/** The tests are written for each preset's newest release. */
const newest = name => presetOf(name).releases.at(-1);

export function install(name) {
  const { program, npm } = presetOf(name);
  const release = `${program}@${newest(name)[1]}`;
  if (
    !IN_A_REGISTRY.includes(name) ||
    existsSync(join(HOME, npm ? 'node_modules/.bin' : 'bin', program))
  )
    return;
  mkdirSync(HOME, { recursive: true });
  if (npm)
    execFileSync('npm', [
      'install',
      '--prefix',
      HOME,
      '--ignore-scripts',
      '--no-audit',
      '--no-fund',
      release,
    ]);
  else execFileSync('cargo', ['install', '--debug', '--root', HOME, '--bin', program, release]);
}

/** The others are in no registry, and are tested only where they are on PATH. */
export async function isAvailable(name) {
  const { program } = presetOf(name);
  const available =
    IN_A_REGISTRY.includes(name) ||
    (await findProgram({ program, localFolders: [] })) !== undefined;
  if (!available) console.log(`Skipping ${name}: put ${program} on PATH to test it.`);
  return available;
}

export const GENERATORS = ['typescript', 'node', 'java', 'cpp', 'go', 'csharp'];

/** Opens a crate that has the generator as its target and is on the same UniFFI. */
export async function openCrate(name, udl, { config = '', version = `0.${newest(name)[0]}` } = {}) {
  const fixture = `//- /Cargo.toml\n[package]\nname = "shop"\n//- /uniffi.toml\n${config}\n//- /src/shop.udl\n${udl}`;
  const opened = await openFixture(fixture, { version, targets: [name] });
  const generator = listGenerators(
    { [name]: { timeLimit: 3600 } },
    opened.unit.project.version,
  ).find(each => each.name === name);
  const { analysis, unit } = opened;
  const host = { engine: analysis.engine, programs: analysis.platform.programs };
  const run = (staged = { crates: [stageCrate(unit)] }) =>
    runGenerator(host, {
      generator,
      input: new UdlSnapshot(unit),
      policy: { trustedFolders: [] },
      staged,
    }).finally(() => analysis.dispose());
  return { ...opened, generator, run };
}

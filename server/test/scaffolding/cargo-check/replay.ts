/** Lets a check with cargo run on files in memory, with a cargo that prints what it is told to. */
import { expect } from 'vitest';
import { Analysis } from '../../../src/analysis';
import { nodePlatform } from '../../../src/hosts/node/platform';
import { generate } from '../../support/engine';
import { DIST, memoryHost } from '../../support/fixture';
import { sourcesOf } from './faults';

export const manifestOf = (name, version = '0.33', rest = '') =>
  `[package]\nname = "${name}"\nversion = "0.1.0"\nedition = "2021"\n\n` +
  `[build-dependencies]\nuniffi = { version = "${version}", features = ["build"] }\n\n` +
  `[dependencies]\nuniffi = "${version}"\n${rest}`;

export const BUILD_SCRIPT =
  'fn main() {\n    uniffi::generate_scaffolding("src/shop.udl").unwrap();\n}\n';

/** One line of cargo's JSON, about the library in this folder. */
export const lineFor = (folder, reason, rest) =>
  `${JSON.stringify({
    reason,
    package_id: `path+file://${folder}#0.1.0`,
    manifest_path: `${folder}/Cargo.toml`,
    target: { kind: ['lib'] },
    ...rest,
  })}\n`;

/** `answer` gets each run, and gives `{ stdout, stderr, status }` or a whole outcome. */
export function analysisWithCargo(files, answer, settings = {}) {
  const runs = [];
  async function runCargo(run) {
    runs.push(run);
    const { stdout = '', stderr = '', status = 101, ...outcome } = await answer(run);
    // Pipes cut lines anywhere.
    for (const part of stdout.match(/[^]{1,700}/g) ?? []) run.onOutput(part, 'stdout');
    run.onOutput(stderr, 'stderr');
    return { end: 'exited', status, ...outcome };
  }
  const platform = { ...nodePlatform(DIST), host: memoryHost(files), runCargo };
  return { analysis: new Analysis(platform, () => settings), runs };
}

/** A fault's crate in a workspace at `/`, as it was when rustc gave these messages. */
export async function replay({ name, version, fault, messages, rewrite = text => text }, settings) {
  const { udl, rust } = sourcesOf(version, fault);
  const scaffolding = await generate(udl, 'scaffolding', version, { name });
  const files = new Map([
    ['/Cargo.toml', `[workspace]\nmembers = ["${name}"]\n`],
    [`/${name}/Cargo.toml`, manifestOf(name, version)],
    [`/${name}/build.rs`, BUILD_SCRIPT],
    [`/${name}/src/shop.udl`, udl],
    [`/${name}/src/lib.rs`, rust],
    [`/${name}/src/shop.uniffi.rs`, rewrite(scaffolding.files[0].text)],
  ]);
  const lines = messages.map(message => lineFor(`/${name}`, 'compiler-message', { message }));
  const { analysis } = analysisWithCargo(files, () => ({ stdout: lines.join('') }), settings);
  return { analysis, files, path: `/${name}/src/shop.udl` };
}

/** The line of a location, and the next, with `«»` around it. */
export function marked(files, { path, start, end }) {
  const text = files.get(path);
  const before = text.slice(text.lastIndexOf('\n', start - 1) + 1, start);
  return `${before}«${text.slice(start, end)}»${/.*\n?.*/.exec(text.slice(end))[0]}`;
}

/** That rustc's errors alone, without our own rules, give the findings that the fault lists. */
export async function expectPlaces(recorded) {
  const { analysis, files, path } = await replay(recorded);
  const { findings, crates } = await analysis.cargo.run([path], { ownFindings: [] });
  const places = findings.map(finding => marked(files, finding));
  const messages = findings.map(finding => finding.message).join('\n');
  expect(places, messages).toEqual(recorded.fault.at.map(place => expect.stringContaining(place)));
  expect(crates).toMatchObject([{ verdict: 'refused' }]);
}

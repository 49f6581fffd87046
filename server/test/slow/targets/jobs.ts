/**
 * A job is what our rules and a compiler both judge, on one `version` of UniFFI. It is `{ udl }`,
 * or `{ crate }` for proc-macros, and either may have a `config`, the text of its uniffi.toml.
 *
 * `crate` is the text of shop/src/lib.rs, or the texts of several crates' files by such paths. Each
 * folder with a src/lib.rs gets a Cargo.toml and a `setup_scaffolding!` where it has none, and
 * `shop` then depends on the others.
 */
import { formatVersion } from '../../../src/uniffi/versions';
import { allDiagnostics } from '../../support/checks';
import { analysisOf } from '../../support/fixture';

const UDL = '/src/shop.udl';
const UDL_CONFIG = '/uniffi.toml';
export const CRATE_ROOT = '/shop/src/lib.rs';
const CRATE_CONFIG = '/shop/uniffi.toml';

function manifestOf(name, version, dependencies) {
  const lines = [
    '[package]',
    `name = "${name}"`,
    'edition = "2021"',
    '[lib]',
    'crate-type = ["lib", "cdylib"]',
    '[dependencies]',
    `uniffi = "=${formatVersion(version)}"`,
    'async-trait = "0.1"',
    'thiserror = "2"',
    ...dependencies.map(other => `${other} = { path = "../${other}" }`),
  ];
  return `${lines.join('\n')}\n`;
}

const SETUP = '\nuniffi::setup_scaffolding!();\n';

const withSetup = rust => (/\b(?:setup|include)_scaffolding!/.test(rust) ? rust : rust + SETUP);

const withoutSetup = text => (text.endsWith(SETUP) ? text.slice(0, -SETUP.length) : text);

/** The texts of a job's `crate`, by their paths. */
export const textsOf = crate => (typeof crate === 'string' ? { 'shop/src/lib.rs': crate } : crate);

function crateFiles({ crate, version }) {
  const given = textsOf(crate);
  const names = Object.keys(given).flatMap(path => /^(\w+)\/src\/lib\.rs$/.exec(path)?.[1] ?? []);
  const files = new Map(Object.entries(given).map(([path, text]) => [`/${path}`, text]));
  for (const name of names) {
    const dependencies = name === 'shop' ? names.filter(other => other !== name) : [];
    const manifest = given[`${name}/Cargo.toml`] ?? manifestOf(name, version, dependencies);
    files.set(`/${name}/Cargo.toml`, manifest);
    files.set(`/${name}/src/lib.rs`, withSetup(given[`${name}/src/lib.rs`]));
  }
  return files;
}

const udlFiles = ({ udl }) =>
  new Map([
    ['/Cargo.toml', '[package]\nname = "shop"\n'],
    [UDL, udl],
  ]);

/** The job's project, as the text of each file by its path. */
export function filesOf(job) {
  const files = job.crate ? crateFiles(job) : udlFiles(job);
  if (job.config !== undefined) files.set(job.crate ? CRATE_CONFIG : UDL_CONFIG, job.config);
  return files;
}

/** The job with the texts of these files, which are its own after some edits. */
export function withFiles(job, files) {
  if (!job.crate) return { ...job, udl: files.get(UDL), config: files.get(UDL_CONFIG) };
  const paths = Object.keys(textsOf(job.crate));
  const crate = Object.fromEntries(paths.map(path => [path, withoutSetup(files.get(`/${path}`))]));
  return { ...job, crate, config: files.get(CRATE_CONFIG) };
}

export const analysisOfJob = (job, target, files = filesOf(job)) =>
  analysisOf(files, { version: formatVersion(job.version), targets: [target] });

/** What we report in a job's project, if it generates `target`. */
export function findingsOf(job, target) {
  const files = filesOf(job);
  const analysis = analysisOfJob(job, target, files);
  if (!job.crate) return analysis.diagnostics(UDL);
  const udlPaths = [...files.keys()].filter(path => path.endsWith('.udl'));
  return allDiagnostics({ analysis, udlPaths, files });
}

/** Whether the findings say that the release refuses the job before any bindings are written. */
export const isRefused = (job, findings) =>
  findings.some(
    ({ group, severity }) =>
      group === 'udl' || (job.crate !== undefined && group === 'rust' && severity === 'error'),
  );

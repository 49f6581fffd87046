/** We write no metadata for a default that does not fit, so only cargo's library can show that UniFFI refuses it. */
import { formatVersion } from '../../../src/uniffi/versions';
import { CRATE_ROOT, filesOf } from '../targets/jobs';
import { INVALID_DEFAULT_PROBES } from '../targets/probes/invalid-defaults';
import { prove } from '../targets/proof';
import { buildWorkspace } from './oracle';

const manifestOf = name => `[package]
name = "${name}"
version = "0.1.0"
edition = "2021"

[lib]
crate-type = ["cdylib"]

[dependencies]
uniffi.workspace = true
`;

async function judgeBuiltLibraries(jobs) {
  const errors = [];
  for (const version of new Set(jobs.map(job => job.version))) {
    const indexes = [...jobs.keys()].filter(index => jobs[index].version === version);
    const files = indexes.flatMap(index => [
      [`default${index}/Cargo.toml`, manifestOf(`default${index}`)],
      [`default${index}/src/lib.rs`, filesOf(jobs[index]).get(CRATE_ROOT)],
    ]);
    const built = await buildWorkspace(formatVersion(version), Object.fromEntries(files));
    for (const index of indexes) {
      const { ok, message } = built.generate(`default${index}`, 'python');
      errors[index] = ok ? [] : [message];
    }
  }
  return errors;
}

prove('python', INVALID_DEFAULT_PROBES, judgeBuiltLibraries);

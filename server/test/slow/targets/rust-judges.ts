/** Compiles each job's scaffolding, with its Rust, against the real `uniffi` crate. */
import { TRAIT_ATTRIBUTE_SINCE } from '../../../src/uniffi/rust-requirements';
import { cargoBuild, cargoCheck } from '../support/cargo';
import { outputOf, run } from '../support/compiler-runs';
import { generated, remembering } from './judges';

/** Names each function for `Traits=` that the bindings call, so that a missing one is an error without linking. */
async function calledByBindings(job, name) {
  const { source } = await generated(job, 'swift', '.h', name);
  return [...new Set(source.match(/\buniffi_\w+_fn_method_\w+_uniffi_trait_\w+/g))]
    .map(symbol => `const _: () = { let _ = ${symbol}; };`)
    .join('\n');
}

async function crateOf(job, name, extra) {
  const rust = job.rust.replaceAll(
    '#[trait_interface]',
    job.version >= TRAIT_ATTRIBUTE_SINCE ? '#[uniffi::trait_interface]' : '',
  );
  return {
    name,
    udl: job.udl,
    rust: [rust, job.links ? await calledByBindings(job, name) : '', extra].join('\n'),
  };
}

async function compileByVersion(jobs, compile, extra = '') {
  const results = new Map();
  for (const version of new Set(jobs.map(job => job.version))) {
    const crates = [];
    for (const [index, job] of jobs.entries())
      if (job.version === version) crates.push(await crateOf(job, `probe${index}`, extra));
    for (const [name, result] of await compile(version, crates)) results.set(name, result);
  }
  return jobs.map((_, index) => results.get(`probe${index}`));
}

export async function judgeRust(jobs) {
  return remembering(await outputOf('rustc', ['--version']), jobs, async unseen =>
    (await compileByVersion(unseen, cargoCheck)).map(result => result.errors),
  );
}

const READ_ERROR = `#[no_mangle] pub extern "C" fn read_error() {
  <Oops as uniffi::Lift<UniFfiTag>>::try_read(&mut &[0u8, 0, 0, 1][..]).unwrap();
}`;

/** Builds the library and has it read the first variant of `Oops`, as it would when one is passed in. */
export async function judgeLifting(jobs) {
  return remembering(
    `${await outputOf('rustc', ['--version'])} ${READ_ERROR}`,
    jobs,
    async unseen => {
      const verdicts = [];
      for (const { errors, library } of await compileByVersion(unseen, cargoBuild, READ_ERROR)) {
        if (errors.length > 0) throw new Error(errors[0]);
        const { status, stderr } = await run(
          'python3',
          ['-c', 'import ctypes, sys; ctypes.CDLL(sys.argv[1]).read_error()', library],
          undefined,
        );
        if (status !== 0 && !stderr.includes("Can't lift flat errors")) throw new Error(stderr);
        verdicts.push(status === 0 ? [] : [stderr]);
      }
      return verdicts;
    },
  );
}

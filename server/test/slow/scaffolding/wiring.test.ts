/** Real cargo, and for crates that build the real bindings, judge the wiring rules and their fixes. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { afterFirstFix, caseNamed, CASES } from '../../scaffolding/wiring-cases';
import { realCargoErrors, realCargoVerdicts, withRealCrates } from '../support/real-crates';

const PROVED = CASES.filter(({ unproved }) => !unproved);
const isRefused = ({ finds, fails }) => fails || finds.some(found => found.startsWith('error'));

describe.each(['0.31', '0.28', '0.33'])('cargo agrees on %s', version => {
  const cases = PROVED.filter(current => current.version === version);

  // Verdicts are remembered, and are quicker to get together.
  beforeAll(async () => {
    const fixed = await Promise.all(
      cases.filter(isRefused).map(({ files }) => afterFirstFix(files)),
    );
    await realCargoVerdicts(version, [...cases.map(({ files }) => files), ...fixed]);
  }, 3_600_000);

  test.each(cases)('$name', async current => {
    const errors = await realCargoErrors(version, current.files);
    if (!isRefused(current)) return expect(errors).toEqual([]);
    expect(errors).not.toEqual([]);
    expect(await realCargoErrors(version, await afterFirstFix(current.files))).toEqual([]);
  });
});

test('a crate that relies on another member for a feature fails alone', async () => {
  const { version, files } = caseNamed('only another member turns it on');
  const alone = ['check', '-p', 'kiln'];
  expect((await realCargoErrors(version, files, alone)).join()).toContain('generate_scaffolding');
  expect(await realCargoErrors(version, await afterFirstFix(files), alone)).toEqual([]);
});

const run = (program, args, cwd) => spawnSync(program, args, { cwd, encoding: 'utf8' });

/** Runs `work` on the built library, or on a path that does not exist if cargo builds none. */
const withLibrary = (version, files, work) =>
  withRealCrates(version, files, async ({ root, cargo, libraryOf }) => {
    rmSync(libraryOf('kiln'), { force: true });
    expect(await cargo(['build'])).toEqual([]);
    return work(libraryOf('kiln'), root);
  });

test.each(['no cdylib', 'udl-not-wired', 'no default features, on 0.33'])(
  'only after the fix is there a library with the function: %s',
  async name => {
    const { version, files } = caseNamed(name);
    const exportsHeat = library =>
      existsSync(library) && readFileSync(library).includes('uniffi_kiln_fn_func_heat');
    expect(await withLibrary(version, files, exportsHeat)).toBe(false);
    expect(await withLibrary(version, await afterFirstFix(files), exportsHeat)).toBe(true);
  },
);

describe('the crate builds, but its bindings work only after the fix', () => {
  const scratch = mkdtempSync(join(tmpdir(), 'udl-wiring-'));
  const bindgen = join(scratch, 'uniffi-bindgen');

  beforeAll(async () => {
    const { version, files } = caseNamed('a generator without cli');
    await withLibrary(version, await afterFirstFix(files), library =>
      copyFileSync(join(dirname(library), 'uniffi-bindgen'), bindgen),
    );
  }, 3_600_000);
  afterAll(() => rmSync(scratch, { recursive: true }));

  /** What Python prints, or the first thing that fails. */
  const callHeat = (files, source) =>
    withLibrary('0.31', files, (library, root) => {
      const out = join(root, 'bindings');
      mkdirSync(out);
      copyFileSync(library, join(out, 'libkiln.so'));
      const options = ['--language', 'python', '--out-dir', out, '--no-format'];
      const generated = run(bindgen, ['generate', source ?? library, ...options], root);
      if (generated.status !== 0) return generated.stderr;
      const called = run('python3', ['-c', 'import kiln; print(kiln.heat())'], out);
      return called.stdout + called.stderr;
    });

  test.each([
    ['library-name-default', 'src/kiln.udl', 'libuniffi.so'],
    ["cdylib_name is the file's name", 'src/kiln.udl', 'liblibkiln.so.so'],
    ['generated for another crate', undefined, 'oven'],
  ])('%s', async (name, source, failure) => {
    const { files } = caseNamed(name);
    expect(await callHeat(files, source)).toContain(failure);
    let fixed = files;
    for (let next = files; next; next = await afterFirstFix(next)) fixed = next;
    expect(await callHeat(fixed, source)).toBe('900\n');
  });

  test('build-dep-other-version, by the checksums that Kotlin checks', async () => {
    const countWrong = files =>
      withLibrary('0.31', files, (library, root) => {
        run(bindgen, ['generate', library, '-l', 'kotlin', '-o', root, '--no-format'], root);
        const kotlin = readFileSync(join(root, 'uniffi/kiln/kiln.kt'), 'utf8');
        const checks = [...kotlin.matchAll(/lib\.(uniffi_kiln_checksum_\w+)\(\).*?!= (\d+)/g)];
        expect(checks).toHaveLength(3);
        const terms = checks.map(([, name, sum]) => `(lib.${name}() & 0xffff != ${sum})`);
        const code = `import ctypes, sys; lib = ctypes.CDLL(sys.argv[1]); print(${terms.join('+')})`;
        return run('python3', ['-c', code, library], root).stdout;
      });
    const { files } = caseNamed('build-dep-other-version');
    expect(await countWrong(files)).toBe('2\n');
    expect(await countWrong(await afterFirstFix(files))).toBe('0\n');
  });

  test('the UDL is in a folder beside src', async () => {
    const { files } = caseNamed('the UDL is in a folder beside src');
    expect(await callHeat(files)).toContain('No such file or directory');
    expect(await callHeat(caseNamed('control').files)).toBe('900\n');
  });
});

/**
 * Real cargo and the release's own generator judge each linked library, and each of its fixes. An
 * error must fail to build, a warning must fail later, and all else must load in Python.
 */
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { groupBy } from '../../../src/base/collections';
import { LINKED_CASES } from '../../scaffolding/linked-cases';
import { libraryFiles, linkedFindings, mendedVersions } from '../../scaffolding/linked-libraries';
import { filesBelow, workspaceOf } from '../exports/fixtures';
import { buildWorkspace } from '../exports/oracle';
import { CARGO_CACHE, runCargo } from '../support/cargo';
import { kotlinErrors } from '../support/kotlin';
import { releaseOf } from '../support/real-crates';
import { swiftErrors } from '../support/swift';

/** All libraries are in one workspace, so each has a number in the names of its crates. */
function numbered(files, number) {
  const withNumber = text =>
    text
      .replace(/\b(shop|stock[-_]room|plain|store)\b/g, `$1${number}`)
      .replace(/^uniffi = ".*"$/m, 'uniffi.workspace = true');
  return [...files].map(([path, text]) => [withNumber(path.slice(1)), withNumber(text)]);
}

class Workspace {
  constructor(readonly release) {
    this.home = join(CARGO_CACHE, release);
    this.root = join(this.home, 'linked-crates');
    this.target = join(this.home, 'library-mode');
  }

  bindgen(...options) {
    const program = join(this.target, 'debug', 'bindgen');
    const env = { ...process.env, RUST_BACKTRACE: '0' };
    return spawnSync(program, [...options, '--no-format'], {
      cwd: this.root,
      env,
      encoding: 'utf8',
    });
  }

  /** Gives the errors by each library's number. `OUT_DIR` is `.`, which spares the build scripts. */
  async build(libraries) {
    await buildWorkspace(this.release, {});
    const crates = Object.fromEntries(libraries.flatMap(({ files }, at) => numbered(files, at)));
    rmSync(this.root, { recursive: true, force: true });
    for (const [path, text] of Object.entries(workspaceOf(this.release, crates))) {
      mkdirSync(dirname(join(this.root, path)), { recursive: true });
      writeFileSync(join(this.root, path), text);
    }
    for (const path of Object.keys(crates).filter(path => path.endsWith('.udl'))) {
      const { status, stderr } = this.bindgen('scaffolding', path);
      expect(status, stderr).toBe(0);
    }
    copyFileSync(join(this.home, 'library-mode.lock'), join(this.root, 'Cargo.lock'));
    const { stdout, stderr } = await runCargo(
      ['build', '--keep-going', '--message-format=json'],
      this.root,
      { CARGO_TARGET_DIR: this.target, OUT_DIR: '.' },
    );
    const messages = stdout.split('\n').flatMap(line => (line[0] === '{' ? JSON.parse(line) : []));
    expect(messages, stderr).not.toEqual([]);
    const errors = messages.filter(({ message }) => message?.level === 'error');
    return groupBy(errors, error => basename(dirname(error.manifest_path)));
  }

  /** The modules of one library import each other as parts of a package. */
  loadInPython(number, { library, out }) {
    symlinkSync(library, join(out, basename(library)));
    const program = `import importlib; importlib.import_module("${number}.shop${number}")`;
    return spawnSync('python3', ['-B', '-c', program], { cwd: dirname(out), encoding: 'utf8' });
  }

  /** What fails first of a library that builds, or `nothing`. */
  async judgeBindings(number, { isForKotlin, isForSwift }) {
    const out = join(this.root, 'out', String(number));
    const library = join(this.target, 'debug', `libshop${number}.so`);
    const languages = ['kotlin', 'swift', 'python'].flatMap(language => ['--language', language]);
    const options = [...languages, '--out-dir', out, '--metadata-no-deps'];
    const { status, stderr } = this.bindgen('generate', '--library', library, ...options);
    if (status !== 0) return { fails: 'generator', detail: stderr };
    const files = Object.entries(filesBelow(out));
    const textsOf = ending => files.filter(([path]) => path.endsWith(ending)).map(file => file[1]);
    const counts = new Set(['.kt', '.swift', '.h', '.py'].map(ending => textsOf(ending).length));
    if (counts.size > 1) return { fails: 'files' };
    const loading = this.loadInPython(number, { library, out });
    if (loading.status !== 0) return { fails: 'loading', detail: loading.stderr.slice(-600) };
    if (isForSwift) {
      const ofSwift = files.filter(([path]) => /\.(?:swift|h|modulemap)$/.test(path));
      const [[detail]] = await swiftErrors([ofSwift.map(([path, text]) => ({ path, text }))]);
      return { fails: detail ? 'swift' : 'nothing', detail };
    }
    if (!isForKotlin) return { fails: 'nothing' };
    // Verdicts are remembered for each file, and here each depends on the others.
    const packages = textsOf('.kt').map(text => /^package .*/m.exec(text)[0]);
    const errors = await kotlinErrors(textsOf('.kt').map(text => `${text}\n// ${packages}\n`));
    const [detail] = errors.flat();
    return { fails: detail ? 'kotlin' : 'nothing', detail };
  }

  /** The target folder is shared with other tests, and these are of no further use. */
  removeLibraries() {
    for (const folder of ['debug', 'debug/deps'].map(name => join(this.target, name))) {
      const names = readdirSync(folder).filter(name => /^libshop\d+\.so$/.test(name));
      for (const name of names) rmSync(join(folder, name));
    }
  }
}

async function librariesOf([name, library], version) {
  const files = libraryFiles(library, version);
  const [finding] = await linkedFindings(files);
  const bySeverity = { error: 'build', warning: library.fails ?? 'generator' };
  const isForKotlin = library.fails === 'kotlin';
  const isForSwift = library.fails === 'swift';
  return [
    { name, files, isForKotlin, isForSwift, fails: bySeverity[finding?.severity] ?? 'nothing' },
    ...mendedVersions(library, finding?.fixes ?? []).map(fix => ({
      name: `${name}: ${fix.title}`,
      files: fix.files,
      isForKotlin,
      isForSwift,
      fails: 'nothing',
    })),
  ];
}

const casesByVersion = groupBy(Object.entries(LINKED_CASES), ([, { on }]) => on ?? '0.31');

test.each([...casesByVersion])('on %s', { timeout: 1_800_000 }, async (version, cases) => {
  const libraries = [];
  for (const entry of cases) libraries.push(...(await librariesOf(entry, version)));
  const workspace = new Workspace(releaseOf(version));
  const errorsByCrate = await workspace.build(libraries);
  // Only the crate that is checked has faults.
  expect([...errorsByCrate.keys()].filter(name => !name.startsWith('shop'))).toEqual([]);
  for (const [number, library] of libraries.entries()) {
    const [error] = errorsByCrate.get(`shop${number}`) ?? [];
    const { fails, detail } = error
      ? { fails: 'build', detail: error.message.rendered }
      : await workspace.judgeBindings(number, library);
    expect.soft(fails, `${library.name}\n${detail?.slice(0, 600) ?? ''}`).toBe(library.fails);
  }
  workspace.removeLibraries();
});

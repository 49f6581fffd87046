/** The editor and the command see the files that a clean checkout would have. */
import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { Sources } from '../../src/project/files/sources';
import { walk } from '../../src/project/files/walk';
import { expectDiagnostics } from '../support/checks';
import { CLEAN_ENVIRONMENT, projectOf } from '../support/cli';
import { analysisOf, memoryHost, openFixture, parseFixture } from '../support/fixture';

const CRATE = '//- /Cargo.toml\n[package]\nname = "shop"\n';
const MAIN = '//- /src/shop.udl\nnamespace shop {\n  Item first();\n};\n';
const SCRATCH = '//- /scratch/old.udl\ndictionary Item { u8 count; };\n';

const codesOf = async (analysis, path) =>
  (await analysis.diagnostics(path)).map(({ code }) => code);

describe('a file that git ignores', () => {
  const fixture = `${CRATE}//- /.gitignore\nscratch/\n${MAIN}${SCRATCH}`;

  test('is no fragment', async () => {
    const { analysis } = await openFixture(fixture);
    expect(await codesOf(analysis, '/src/shop.udl')).toEqual(['unknown-type']);
  });

  test('is no fragment once the ignore file is saved', async () => {
    const { analysis, files } = await openFixture(CRATE + MAIN + SCRATCH);
    expect(await codesOf(analysis, '/src/shop.udl')).toEqual([]);
    files.set('/.gitignore', 'scratch/\n');
    analysis.workspace.changedOnDisk('/.gitignore');
    expect(await codesOf(analysis, '/src/shop.udl')).toEqual(['unknown-type']);
  });

  test('is a fragment with --no-ignore', () => {
    const { udl } = projectOf(fixture);
    expect([udl('check').status, udl('check', '--no-ignore').status]).toEqual([1, 0]);
  });

  test('is a fragment where the setting names its folder', async () => {
    const { analysis } = await openFixture(fixture, { fragments: ['src/*.udl', 'scratch/*.udl'] });
    expect(await codesOf(analysis, '/src/shop.udl')).toEqual([]);
  });

  test('still has its own fragments when it is opened', () =>
    expectDiagnostics(`${CRATE}//- /.gitignore\n*.udl\n${MAIN}${SCRATCH}`));

  test('is no neighbour', async () => {
    const member = name =>
      `//- /${name}/Cargo.toml\n[package]\nname = "${name}"\n//- /${name}/src/a.udl\nnamespace ${name} {};\n`;
    const root = '//- /Cargo.toml\n[workspace]\nmembers = ["*"]\n//- /.gitignore\nold\n';
    const { workspace, unit } = await openFixture(
      root + ['shop', 'till', 'old'].map(member).join(''),
    );
    const neighbours = await workspace.neighbours(unit.project);
    expect(neighbours.map(({ crate }) => crate.packageName)).toEqual(['till']);
  });
});

describe('the command finds the files that git lists', () => {
  const FILES = ['a', 'b', 'c', 'd', 'inner/b', 'Upper'].map(name => `${name}.udl`);

  function repository() {
    const project = projectOf('//- /main/.gitignore\na.udl\nupper.udl\n');
    const env = {
      HOME: project.root,
      XDG_CONFIG_HOME: '',
      GIT_CONFIG_GLOBAL: `${project.root}/.gitconfig`,
    };
    const git = (folder, ...args) =>
      execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.org', ...args], {
        cwd: `${project.root}/${folder}`,
        env: { ...CLEAN_ENVIRONMENT, ...env },
        encoding: 'utf8',
      });
    git('main', 'init', '--quiet');
    git('main', 'add', '.');
    git('main', 'commit', '--quiet', '--message', 'Start');

    function expectAgreement(folder, absent) {
      for (const name of FILES) project.write(`${folder}/${name}`, '');
      const listed = git(folder, 'ls-files', '--others', '--exclude-standard').trim().split('\n');
      const options = { cwd: `${project.root}/${folder}`, env };
      const { stdout } = project.udl('check', '--no-generator', '--format', 'json', options);
      expect(JSON.parse(stdout).map(({ file }) => file)).toEqual(listed);
      expect(listed).not.toContain(absent);
    }
    return { ...project, git, expectAgreement };
  }

  test('with info/exclude, in a worktree', () => {
    const { git, write, expectAgreement } = repository();
    git('main', 'worktree', 'add', '--quiet', '../linked');
    write('main/.git/info/exclude', 'b.udl\n');
    expectAgreement('linked', 'b.udl');
  });

  test("with the user's default ignore file", () => {
    const { write, expectAgreement } = repository();
    write('.config/git/ignore', 'c.udl\n');
    expectAgreement('main', 'c.udl');
  });

  test('with core.excludesFile, set in an included file', () => {
    const { write, expectAgreement } = repository();
    write('.gitconfig', '[include]\n\tpath = more.ini\n');
    write('more.ini', '[Core]\n\texcludesFile = "~/my ignores" # mine\n');
    write('my ignores', 'd.udl\n');
    write('.config/git/ignore', 'c.udl\n');
    expectAgreement('main', 'd.udl');
  });

  test('with core.ignoreCase', () => {
    const { git, expectAgreement } = repository();
    git('main', 'config', 'core.ignoreCase', 'true');
    expectAgreement('main', 'Upper.udl');
  });
});

describe('a search', () => {
  async function found(fixture, options = {}) {
    const sources = new Sources(memoryHost(parseFixture(fixture).files));
    return walk(sources, '/', { wants: ({ name }) => /\.(udl|rs)$/.test(name), ...options });
  }

  test("does not carry a repository's rules into one inside it", async () => {
    const { files } = await found(
      '//- /.gitignore\n*.udl\n//- /a.udl\n//- /sub/.git/HEAD\n//- /sub/b.udl\n',
    );
    expect(files).toEqual(['/sub/b.udl']);
  });

  test('tells a module named `target` from build output', async () => {
    const { files } = await found(
      `${CRATE}//- /build.rs\n//- /target/a.rs\n//- /src/lib.rs\n//- /src/target/mod.rs\n`,
    );
    expect(files).toEqual(['/build.rs', '/src/lib.rs', '/src/target/mod.rs']);
  });

  test('says that it stopped at its limit', async () => {
    const fixture = '//- /a/a.udl\n//- /a/b/b.udl\n';
    expect(await found(fixture, { maxFolders: 2 })).toMatchObject({
      files: ['/a/a.udl'],
      truncated: true,
    });
    expect(await found(fixture, { maxFolders: 3 })).toMatchObject({ truncated: false });
  });

  test('sends a notice when a crate has no end', async () => {
    const { workspace } = analysisOf(new Map());
    workspace.host.readDirectory = async () =>
      ['a', 'b'].map(name => ({ name, kind: 'directory' }));
    const notices = [];
    workspace.notices.listen(message => notices.push(message));
    await workspace.udlFilesOf({ root: '/shop' });
    expect(notices).toEqual([expect.stringContaining('/shop has more than 20,000 folders')]);
  });
});

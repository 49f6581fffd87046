/** `udl diff` finds the old side wherever git has it, and fails where it cannot. */
import { mkdirSync, renameSync, rmSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, it } from 'vitest';
import { MAX_FILE_BYTES, MAX_SEARCHED_FOLDERS } from '../../src/base/limits';
import { projectOf } from '../support/cli';
import { BROKEN, CRATE, OLD, paths, repositoryOf } from './repository';

const OTHER = '//- /other.udl\nnamespace other {};\n';
const POINTER = `version https://git-lfs.github.com/spec/v1\noid sha256:${'0'.repeat(64)}\nsize 60\n`;

const failure = words => ({ status: 2, stdout: '', stderr: expect.stringContaining(words) });

function expectBreak(result, path = '!Basket.add') {
  expect(result).toMatchObject({ status: 1, stderr: '' });
  expect(paths(result)).toEqual([path]);
}

function move(root, from, to) {
  mkdirSync(dirname(join(root, to)), { recursive: true });
  renameSync(join(root, from), join(root, to));
}

/** Moves the tag `v1` to a new commit of all that is there. */
function commitAll({ git }) {
  git('add', '--all');
  git('commit', '-m', 'Next');
  git('tag', '--force', 'v1');
}

describe('a submodule', () => {
  const addSubmodule = ({ git }) => {
    const { root } = repositoryOf(`//- /shop.udl\n${OLD}`);
    git('-c', 'protocol.file.allow=always', 'submodule', 'add', root, 'sub');
  };
  function superproject() {
    const outer = repositoryOf(OTHER);
    addSubmodule(outer);
    commitAll(outer);
    return outer;
  }
  function commitBreak({ git, write }) {
    write('sub/shop.udl', BROKEN);
    git('-C', 'sub', 'commit', '-am', 'Break');
  }

  it('is compared with the commit that the ref records', () => {
    const outer = superproject();
    commitBreak(outer);
    expectBreak(outer.since(), '!shop::Basket.add');
    for (const path of ['sub', 'sub/shop.udl'])
      expectBreak(outer.udl('diff', path, '--against', 'HEAD', '--format', 'json'));
  });

  it('goes by its own refs from inside', () => {
    const outer = superproject();
    commitBreak(outer);
    const cwd = join(outer.root, 'sub');
    expectBreak(outer.udl('diff', '--against', 'HEAD~', '--format', 'json', { cwd }));
  });

  it('is followed when it moves', () => {
    const outer = superproject();
    commitBreak(outer);
    outer.git('mv', 'sub', 'moved');
    expectBreak(outer.since('moved'));
  });

  it('is added if the ref lacks it', () => {
    const outer = repositoryOf(OTHER);
    addSubmodule(outer);
    expect(paths(outer.since())).toEqual(['shop']);
  });

  it('may be left out only while it is unchanged', () => {
    const outer = superproject();
    outer.git('submodule', 'deinit', 'sub');
    expect(outer.since()).toEqual({ status: 0, stdout: '[]\n', stderr: '' });
    outer.git('update-index', '--cacheinfo', `160000,${'1'.repeat(40)},sub`);
    expect(outer.since()).toEqual(failure('sub: The commit that this submodule had at `v1`'));
  });

  it('must hold the recorded commit', () => {
    const { git, since } = superproject();
    git('update-index', '--cacheinfo', `160000,${'1'.repeat(40)},sub`);
    git('commit', '-m', 'A commit that was never fetched');
    git('tag', '--force', 'v1');
    for (const path of ['.', 'sub', 'sub/shop.udl'])
      expect(since(path)).toEqual(failure('is not on this machine'));
    expect(since('other.udl').status).toBe(0);
  });
});

describe('another work tree', () => {
  it('is not called added when it is a nested repository, and is compared when named', () => {
    const { git, since, root, write } = repositoryOf(OTHER);
    git('clone', repositoryOf(`//- /shop.udl\n${OLD}`).root, join(root, 'nested'));
    write('nested/shop.udl', BROKEN);
    expect(since()).toEqual(failure('a repository or worktree of its own'));
    expectBreak(since('nested'));
  });

  it('is compared from inside a linked worktree, and not from around it', () => {
    const { git, since, root, write } = repositoryOf(`//- /shop.udl\n${OLD}`);
    git('worktree', 'add', 'linked');
    write('linked/shop.udl', BROKEN);
    expectBreak(since({ cwd: join(root, 'linked') }));
    expectBreak(since('linked'));
    expect(since()).toEqual(failure('a repository or worktree of its own'));
  });
});

describe('an incomplete clone', () => {
  function cloneOf(...options) {
    const origin = repositoryOf(`//- /a/shop.udl\n${OLD}${OTHER}`);
    origin.write('a/shop.udl', BROKEN);
    origin.git('commit', '-am', 'Break');
    origin.git('config', 'uploadpack.allowFilter', 'true');
    const cwd = join(origin.root, 'clone');
    origin.git('clone', ...options, pathToFileURL(origin.root).href, cwd);
    return { ...origin, since: (...args) => origin.since(...args, { cwd }) };
  }

  it('fails when it is too shallow', () => {
    expect(cloneOf('--depth=1').since()).toEqual(failure('In a shallow clone, fetch it first.'));
  });

  it('fails when a blob cannot be fetched', () => {
    const { git, since, root } = cloneOf('--filter=blob:none');
    git('-C', 'clone', 'remote', 'set-url', 'origin', join(root, 'gone'));
    expect(since()).toEqual(failure('cannot be read'));
  });

  it('does not call removed what a sparse checkout leaves out', () => {
    const { udl, root, since } = cloneOf('--sparse');
    expect(since()).toEqual(failure('has changed since `v1`, but is not checked out'));
    expect(udl('diff', '--against', 'HEAD', { cwd: join(root, 'clone') }).status).toBe(0);
  });
});

describe('a folder that git knows by another path', () => {
  it.each([
    ['case', 'Crate', 'crate'],
    ['Unicode form', 'gr\u00f6\u00dfe', 'gro\u0308\u00dfe'],
  ])('is found in another %s', (_name, committed, typed) => {
    const { root, since, write } = repositoryOf(`//- /${committed}/shop.udl\n${OLD}`);
    move(root, committed, typed);
    // With another namespace, only its path can lead to the old file.
    write(`${typed}/shop.udl`, OLD.replace('shop', 'store'));
    expectBreak(since(typed), '!store');
    expectBreak(since(`${typed}/shop.udl`), '!store');
  });

  it('is found by its namespace after a move', () => {
    const { root, since, write } = repositoryOf(`//- /shop/shop.udl\n${OLD}${OTHER}`);
    move(root, 'shop', 'crates/shop');
    write('crates/shop/shop.udl', BROKEN);
    expectBreak(since('crates'));
  });

  it("is found by git's renames, or by its crate, when the namespace changed too", () => {
    const loose = repositoryOf(`//- /a/shop.udl\n${OLD}`);
    move(loose.root, 'a/shop.udl', 'b/store.udl');
    loose.write('b/store.udl', OLD.replace('shop', 'store'));
    loose.git('add', '--all');
    expectBreak(loose.since('b'), '!store');

    const crate = repositoryOf(`${CRATE}//- /a/shop.udl\n${OLD}`);
    rmSync(join(crate.root, 'a'), { recursive: true });
    crate.write('b/store.udl', OLD.replace('shop', 'store'));
    expectBreak(crate.since('b'), '!store');
  });

  it('is not called added when its origin is in doubt', () => {
    for (const [fixture, words] of [
      [`//- /a/one.udl\n${OLD}//- /a/two.udl\n${OLD}`, 'Several files had this namespace'],
      [`//- /a/shop.udl\n${POINTER}`, 'may have moved from'],
    ]) {
      const { root, since, write } = repositoryOf(fixture);
      rmSync(join(root, 'a'), { recursive: true });
      write('b/shop.udl', BROKEN);
      expect(since('b')).toEqual(failure(words));
    }
  });

  it('is added if nothing left its place', () => {
    const { since, write } = repositoryOf(`//- /a/shop.udl\n${OLD}`);
    write('b/shop.udl', BROKEN);
    expect(since('b')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('The whole interface was added.'),
    });
  });
});

describe.skipIf(process.platform === 'win32')('a link', () => {
  it('is followed to where it led at the ref', () => {
    const { root, since } = repositoryOf(
      `//- /one/shop.udl\n${OLD}//- /two/shop.udl\n${BROKEN}`,
      folder => symlinkSync('one', join(folder, 'current')),
    );
    rmSync(join(root, 'current'));
    symlinkSync('two', join(root, 'current'));
    expectBreak(since('current'));
    expectBreak(since('current/shop.udl'));
  });

  it('that git does not hold is followed on disk, but not out of the repository', () => {
    const { root, since, write } = repositoryOf(`//- /a/shop.udl\n${OLD}`);
    write('a/shop.udl', BROKEN);
    mkdirSync(join(root, 'b'));
    symlinkSync('../a/shop.udl', join(root, 'b/shop.udl'));
    expectBreak(since('b'));
    symlinkSync(join(projectOf(OTHER).root, 'other.udl'), join(root, 'b/other.udl'));
    expect(since('b')).toEqual(failure('outside the repository'));
  });

  it('may lead into the repository', () => {
    const { root, since, write } = repositoryOf(`//- /a/shop.udl\n${OLD}`);
    write('a/shop.udl', BROKEN);
    const door = join(projectOf(OTHER).root, 'door');
    symlinkSync(root, door);
    expectBreak(since(join(door, 'a')));
  });
});

describe('ignore files', () => {
  it.each(['generated', '.hidden', 'target'])('do not hide what git holds in %s', folder => {
    const { since, write } = repositoryOf(`//- /${folder}/shop.udl\n${OLD}${OTHER}`);
    write('.gitignore', 'generated\n');
    write(`${folder}/shop.udl`, BROKEN);
    expectBreak(since(), '!shop::Basket.add');
  });

  it('do not hide a fragment that git holds, nor does that bring in one that it lacks', () => {
    const { since, write } = repositoryOf(
      `${CRATE}//- /shop.udl\n${OLD}//- /generated/types.udl\nenum Size { "Small", "Large" };`,
    );
    write('.gitignore', 'generated\n');
    write('generated/types.udl', 'enum Size { "Small" };');
    write('generated/scratch.udl', 'enum Colour { "Red" };');
    expectBreak(since(), '!Size.Large');
    expectBreak(since('shop.udl'), '!Size.Large');
  });

  it('keep git from vouching for a file', () => {
    const { since, write } = repositoryOf(`${OTHER}//- /.gitignore\ngenerated\n`);
    write('generated/shop.udl', BROKEN);
    expect(since('generated')).toEqual(failure('This file is ignored'));
  });
});

describe('a side that cannot be read', () => {
  it.each([
    ['an LFS pointer', 'src/shop.udl', POINTER, 'Git LFS pointer'],
    ['too large', 'src/shop.udl', ' '.repeat(MAX_FILE_BYTES + 100_000), 'larger than'],
    ['a broken fragment', 'src/types.udl', 'enum Size { "Small" ', 'types.udl:'],
    ['a broken Cargo.toml', 'Cargo.toml', '[package\n', 'Cargo.toml:'],
    ['a broken uniffi.toml', 'uniffi.toml', '[bindings\n', 'uniffi.toml:'],
  ])('is not compared, old or new: %s', (_name, path, content, words) => {
    const repository = repositoryOf(
      `${CRATE}//- /uniffi.toml\n//- /src/shop.udl\n${OLD}//- /src/types.udl\nenum Size { "Small" };`,
    );
    const sound = repository.read(path);
    repository.write(path, content);
    expect(repository.since()).toEqual(failure(words));
    commitAll(repository);
    repository.write(path, sound);
    expect(repository.since()).toEqual(failure(words));
    expect(repository.since('src/types.udl')).toEqual(failure(words));
  });

  it('does not lose a fragment with another file ending', () => {
    const { since, write } = repositoryOf(
      `${CRATE}[package.metadata.udl]\nfragments = ["shop.udl", "types.idl"]\n//- /shop.udl\n${OLD}//- /types.idl\nenum Size { "Small", "Large" };`,
    );
    write('types.idl', 'enum Size { "Small" };');
    expectBreak(since(), '!Size.Large');
  });

  it('is not one that belongs to another language', () => {
    const { since, write } = repositoryOf(
      `//- /shop.udl\n${OLD}//- /link.udl\n[oledb]\n; Everything after this line is an OLE DB initstring\nProvider=SQLOLEDB.1\n`,
    );
    write('shop.udl', BROKEN);
    const result = since();
    expect([result.status, paths(result)]).toEqual([1, ['!Basket.add']]);
    expect(result.stderr).toContain('link.udl is not compared');
  });

  it('includes an old crate whose fragment is past the limit on folders', () => {
    const { udl, root } = projectOf(
      `${CRATE.replace('/Cargo', '/old/Cargo')}//- /old/shop.udl\n${OLD}//- /old/a/b/types.udl\nenum Size { "Small" };\n//- /new.udl\n${OLD}`,
    );
    for (let count = 0; count < MAX_SEARCHED_FOLDERS; count++)
      mkdirSync(join(root, `old/${count}`));
    expect(udl('diff', 'old/shop.udl', 'new.udl')).toEqual(failure('may be a fragment'));
  });

  it('is not taken for an empty interface', () => {
    const { udl, write } = projectOf(`//- /new/shop.udl\n${OLD}//- /old/notes.txt\n`);
    write('empty.udl', '');
    expect(udl('diff', 'old', 'new')).toEqual(failure('No UDL is declared here'));
    expect(udl('diff', 'empty.udl', 'new/shop.udl')).toEqual(failure('No UDL is declared here'));
    expect(udl('diff', 'old', 'old')).toEqual(failure('No UDL files were found'));
    expect(udl('diff', 'new', 'old').status).toBe(1);
  });
});

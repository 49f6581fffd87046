import { existsSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { projectOf } from '../support/cli';
import { CAN_MAKE_SYMLINKS } from '../support/system';
import { BROKEN, CRATE, GROWN, OLD, paths, repositoryOf } from './repository';
import { expectValidSarif } from './sarif-schema';

describe('udl diff OLD NEW', () => {
  const FILES = `//- /old.udl\n${OLD}//- /broken.udl\n${BROKEN}//- /grown.udl\n${GROWN}`;

  it('fails on a breaking change only', () => {
    const { udl } = projectOf(FILES);
    expect(udl('diff', 'grown.udl', 'broken.udl')).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^breaking +Basket.clear: .*\nbreaking +Basket.add: /),
    });
    expect(udl('diff', 'old.udl', 'grown.udl')).toEqual({
      status: 0,
      stdout: 'compatible  Basket.clear: The method was added.\n',
      stderr: '1 change, none breaking.\n',
    });
    expect(udl('diff', 'old.udl', 'broken.udl', '--target', 'ruby').status).toBe(0);
  });

  it('prints JSON, Markdown, annotations and SARIF', () => {
    const { udl } = projectOf(FILES);
    const as = format => udl('diff', 'old.udl', 'broken.udl', '--format', format).stdout;
    expect(JSON.parse(as('json'))).toEqual([
      {
        path: 'Basket.add',
        breaking: true,
        message: expect.stringContaining('`amount`'),
        kind: 'argument-renamed',
        targets: ['kotlin', 'swift', 'python'],
      },
    ]);
    expect(as('markdown')).toMatch(
      /^## Breaking changes\n\n- `Basket.add`: The argument `count` was renamed/,
    );
    expect(as('github')).toMatch(/^::error title=udl \(argument-renamed\),file=broken.udl,line=3,/);
    expectValidSarif(JSON.parse(as('sarif')));
  });

  it('does not compare what it cannot read whole', () => {
    const { udl, write } = projectOf(
      `//- /old.udl\n${OLD}//- /new.udl\n${OLD.replace('void add(', 'void add((')}`,
    );
    write('wide.udl', Buffer.from(`\ufeff${OLD}`, 'utf16le'));
    for (const [file, words] of [
      ['new.udl', 'new.udl:3:'],
      ['wide.udl', 'UTF-16'],
      ['none.udl', 'no such file'],
    ]) {
      expect(udl('diff', 'old.udl', file)).toEqual({
        status: 2,
        stdout: '',
        stderr: expect.stringContaining(words),
      });
    }
  });

  it('sees no change in how a file is saved', () => {
    const { udl, write } = projectOf(`//- /old.udl\n${OLD}`);
    write('new.udl', `\ufeff${OLD.replaceAll('\n', '\r\n').replaceAll('  ', '\t')}// The end.`);
    expect(udl('diff', 'old.udl', 'new.udl', '--format', 'json')).toEqual({
      status: 0,
      stdout: '[]\n',
      stderr: '',
    });
  });
});

describe('udl diff --against', () => {
  it('compares a file with a tag, from any folder and inside a hook', () => {
    const { write, since, root } = repositoryOf(`//- /a b/größe.udl\n${OLD}`);
    write('a b/größe.udl', BROKEN);
    expect(paths(since('größe.udl', { cwd: join(root, 'a b'), env: { GIT_DIR: '.git' } }))).toEqual(
      ['!Basket.add'],
    );
  });

  it('reads the fragments that there were, and follows a file that moved', () => {
    const { write, since, root } = repositoryOf(
      `${CRATE}//- /src/shop.udl\n${OLD}//- /src/types.udl\nenum Size { "Small" };`,
    );
    rmSync(join(root, 'src'), { recursive: true });
    write('udl/main.udl', GROWN);
    expect(paths(since('udl/main.udl'))).toEqual(['!Size', 'Basket.clear']);
  });

  it('follows a symbolic link within the commit', ({ skip }) => {
    skip(!CAN_MAKE_SYMLINKS);
    const { write, since } = repositoryOf(`//- /real.txt\n${OLD}`, root =>
      symlinkSync('real.txt', join(root, 'shop.udl')),
    );
    write('real.txt', GROWN);
    expect(paths(since('shop.udl'))).toEqual(['Basket.clear']);
  });

  it('compares every interface of a folder', () => {
    const { write, since, root } = repositoryOf(
      `//- /shop.udl\n${OLD}//- /till.udl\nnamespace till {};`,
    );
    rmSync(join(root, 'till.udl'));
    write('shop.udl', BROKEN);
    write('stock.udl', 'namespace stock {};');
    expect(paths(since())).toEqual(['!till', '!shop::Basket.add', 'stock']);
  });

  it('names the cause when there is nothing to compare with', () => {
    const { udl, write } = repositoryOf(OLD);
    write('new.udl', 'namespace other {};');
    const failure = words => ({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
    expect(udl('diff', 'main.udl', '--against', 'v2')).toEqual(
      failure('no branch, tag or commit `v2`'),
    );
    expect(udl('diff', 'new.udl', '--against', 'v1')).toEqual(failure('no such file at `v1`'));
    expect(udl('diff', 'main.udl', '--against', 'v1', { env: { PATH: '/nowhere' } })).toEqual(
      failure('git is not installed'),
    );
    expect(projectOf(OLD).udl('diff', '--against', 'v1', { env: { LC_ALL: 'C' } })).toEqual(
      failure('not a git repository'),
    );
  });

  it('gives git neither a ref nor a file name as an option', () => {
    const { udl, since, root, write } = repositoryOf(`//- /--output=made.udl\n${OLD}`);
    expect(udl('diff', '--against=--output=made')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('is not the name of a branch'),
    });
    write('--output=made.udl', GROWN);
    expect(paths(since('--', '--output=made.udl'))).toEqual(['Basket.clear']);
    expect(['made', 'made.udl'].filter(name => existsSync(join(root, name)))).toEqual([]);
  });
});

import { chmodSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { applyPatch } from 'diff';
import { describe, expect, it } from 'vitest';
import { projectOf } from '../support/cli';

const MESSY = 'namespace shop {\n  void   open( u8 hour );\n};';
const TIDY = 'namespace shop {\n  void open(u8 hour);\n};\n';
const BOTH = `//- /tidy.udl\n${TIDY}//- /messy.udl\n${MESSY}`;

describe('udl format', () => {
  it('rewrites only the files that need it', () => {
    const { udl, read, root } = projectOf(BOTH);
    const { ino } = statSync(join(root, 'tidy.udl'));
    expect(udl('format')).toEqual({
      status: 0,
      stdout: '',
      stderr: '1 file formatted, 1 already formatted.\n',
    });
    expect([read('messy.udl'), statSync(join(root, 'tidy.udl')).ino]).toEqual([TIDY, ino]);
  });

  it('only lists them with --check', () => {
    const { udl, read } = projectOf(BOTH);
    expect(udl('format', '--check')).toMatchObject({ status: 1, stdout: 'messy.udl\n' });
    expect(udl('format', '--check', 'tidy.udl')).toMatchObject({ status: 0, stdout: '' });
    expect(read('messy.udl')).toBe(MESSY);
  });

  it.each([
    ['a small change', MESSY, TIDY],
    ['CRLF', MESSY.replaceAll('\n', '\r\n'), TIDY.replaceAll('\n', '\r\n')],
    [
      'a change of every line',
      `namespace shop {\n${'  void  f();\n'.repeat(1100)}};`,
      `namespace shop {\n${'  void f();\n'.repeat(1100)}};\n`,
    ],
  ])('prints a patch that applies with --diff, for %s', (_, old, text) => {
    const { udl, read } = projectOf(old);
    const { status, stdout } = udl('format', '--diff');
    expect([status, applyPatch(old, stdout), read('main.udl')]).toEqual([1, text, old]);
  });

  it("formats standard input, in the named file's style", () => {
    const { udl } = projectOf(
      '//- /shop/Cargo.toml\n[package]\nname = "shop"\n[package.metadata.udl.format]\nindent = "tab"',
    );
    expect(udl('format', '-', { input: MESSY })).toEqual({ status: 0, stdout: TIDY, stderr: '' });
    expect(udl('format', '--stdin-filename', 'shop/src/new.udl', { input: MESSY }).stdout).toBe(
      TIDY.replace('  ', '\t'),
    );
    expect(udl('format', '-', '--check', { input: MESSY })).toMatchObject({
      status: 1,
      stdout: '<stdin>\n',
    });
  });

  it('leaves what does not parse, and says where', () => {
    const { udl, read } = projectOf('dictionary  Item { u8 = ; };\n');
    expect(udl('format')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^error: main.udl:1:\d+: .*left as it is/),
    });
    expect(read('main.udl')).toContain('dictionary  Item { u8 = ; };');
  });

  it('reports a file that it cannot write, and goes on', () => {
    const { udl, read, root } = projectOf(`//- /a.udl\n${MESSY}\n//- /b.udl\n${MESSY}`);
    chmodSync(join(root, 'a.udl'), 0o444);
    expect(udl('format')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('a.udl: This file cannot be written: it is read-only'),
    });
    expect([read('a.udl'), read('b.udl')]).toEqual([`${MESSY}\n`, TIDY]);
  });
});

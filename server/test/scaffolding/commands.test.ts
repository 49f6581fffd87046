import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { projectNameFault } from '../../src/scaffolding/new-project';
import { projectOf } from '../support/cli';
import { crate, INCLUDE } from './crate';

describe('udl stubs', () => {
  test('prints, writes, and then has nothing to add', () => {
    const { udl, read } = projectOf(
      `${crate('namespace shop {}; interface Basket { void clear(); };', 'pub struct Basket;')}//- /build.rs\n`,
    );
    const method = 'pub fn clear(&self) {\n    todo!()\n}\n';
    expect(udl('stubs', 'src/shop.udl')).toEqual({
      status: 0,
      stdout: `// src/lib.rs, in impl Basket\n${method}`,
      stderr: '',
    });
    expect(read('src/lib.rs')).toBe(`pub struct Basket;\n${INCLUDE}`);
    expect(udl('stubs', 'src/shop.udl', '--write')).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Added 1 item to src/lib.rs.\n',
    });
    expect(read('src/lib.rs')).toContain('impl Basket {\n    pub fn clear(&self)');
    expect(udl('stubs', 'src/shop.udl', '--write')).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Nothing to add.\n',
    });
  });

  test('refuses an interface with errors, and a lib.rs that it cannot decode', () => {
    const { udl, read, write } = projectOf(crate('namespace shop { Baskte open(); };', ''));
    expect(udl('stubs', 'src/shop.udl', '--write')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('Baskte'),
    });
    write('src/shop.udl', 'namespace shop { void open(); };');
    write('src/lib.rs', Buffer.from('// caf\xe9\n', 'latin1'));
    expect(udl('stubs', 'src/shop.udl', '--write')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('not valid UTF-8'),
    });
    expect(read('src/lib.rs', 'latin1')).toBe('// caf\xe9\n');
  });

  test('prints all the Rust for a file that is in no crate, and has nowhere to write it', () => {
    const { udl } = projectOf('namespace shop { void open(); };');
    expect(udl('stubs', 'main.udl')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('pub fn open() {'),
    });
    expect(udl('stubs', 'main.udl', '--write')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('in no crate'),
    });
  });
});

describe('udl init', () => {
  test('makes a crate that checks clean and is formatted', () => {
    const { udl, read } = projectOf('//- /notes.txt\n');
    expect(udl('init', 'tea-shop', '--uniffi', '0.29').status).toBe(0);
    expect(read('tea-shop/Cargo.toml')).toContain(
      'uniffi = { version = "0.29", features = ["build"] }',
    );
    expect(read('tea-shop/build.rs')).toContain('"src/tea_shop.udl"');
    expect(udl('check', '--format', 'json')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^\[\]/),
    });
    expect(udl('format', '--check').status).toBe(0);
  });

  test('writes nothing where a file is in the way', () => {
    const { udl, read, root } = projectOf('//- /src/lib.rs\nmine\n');
    expect(udl('init', '--name', 'shop')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('src/lib.rs'),
    });
    expect([read('src/lib.rs'), existsSync(join(root, 'Cargo.toml'))]).toEqual(['mine\n', false]);
  });

  test.each(['', '2fast', '../up', 'a b', 'a"b', 'fn', 'self', 'uniffi', 'uniffi-bindgen', 'test'])(
    'refuses the name %j',
    name => {
      expect(projectNameFault(name)).toBeDefined();
    },
  );
});

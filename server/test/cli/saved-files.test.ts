/** Files as people save them. Each test puts many files in one folder, which also shows that no file stops the others. */
import { execFileSync, spawnSync } from 'node:child_process';
import { chmodSync, cpSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CLI, projectOf } from '../support/cli';
import { IS_WINDOWS } from '../support/system';

const CLEAN =
  'namespace shop {\n  // Opens it.\n  void open(optional string door = "front");\n};\n';
const FAULTY = 'namespace shop {\n  /* note */ Nothing open();\n};\n';

const utf16 = text => Buffer.from(`\ufeff${text}`, 'utf16le');

function folderOf(files) {
  const project = projectOf('//- /README\n');
  for (const [path, content] of Object.entries(files)) project.write(path, content);
  const check = (...args) => {
    const { stdout, ...rest } = project.udl('check', '--no-generator', '--format', 'json', ...args);
    const findings = JSON.parse(stdout);
    return { ...rest, findings, of: file => findings.filter(finding => finding.file === file) };
  };
  return { ...project, check };
}

describe('a UDL file', () => {
  it('gives the same finding, at the right place, however it is laid out', () => {
    const forms = {
      'crlf.udl': [FAULTY.replaceAll('\n', '\r\n'), 13],
      'tabs.udl': [FAULTY.replace('  ', '\t'), 12],
      'unended.udl': [FAULTY.trimEnd(), 13],
      'accents.udl': [FAULTY.replace('note', 'café 🦀'), 16],
    };
    const { of } = folderOf(
      Object.fromEntries(Object.entries(forms).map(([file, [text]]) => [file, text])),
    ).check();
    for (const [file, [, character]] of Object.entries(forms)) {
      expect(of(file), file).toMatchObject([
        {
          code: 'unknown-type',
          range: { start: { line: 1, character }, end: { line: 1, character: character + 7 } },
        },
      ]);
    }
  });

  const MENDABLE = {
    'bom.udl': [`\ufeff${CLEAN}`, /byte-order mark/],
    'spaces.udl': [CLEAN.replace('void open', 'void\u00a0open'), /no-break space/],
    'quotes.udl': [CLEAN.replace('"front"', '\u201cfront\u201d'), /curly/i],
  };
  const UNDECODABLE = {
    'utf16.udl': [utf16(CLEAN), /UTF-16/],
    'utf16be.udl': [utf16(CLEAN).swap16(), /UTF-16/],
    'utf16-unmarked.udl': [utf16(CLEAN).subarray(2), /UTF-16/],
    'latin1.udl': [
      Buffer.from('namespace  shop {\n  // café\n  void f(uint32 a)\n}', 'latin1'),
      /Line 2 .* code page/,
    ],
  };
  const LEFT_TO_THE_USER = {
    'conflict.udl': [
      'namespace shop {\n<<<<<<< HEAD\n  void  a();\n=======\n  void b();\n>>>>>>> main\n};\n',
      /conflict/,
    ],
    'empty.udl': ['', /empty/],
  };
  const ALL = Object.entries({ ...MENDABLE, ...UNDECODABLE, ...LEFT_TO_THE_USER });
  const folder = () =>
    folderOf(Object.fromEntries(ALL.map(([file, [content]]) => [file, content])));

  it('gets an error that names the cause when UniFFI would refuse its bytes', () => {
    const { of, status } = folder().check();
    for (const [file, [, cause]] of ALL)
      expect(of(file)[0], file).toMatchObject({
        severity: 'error',
        group: 'udl',
        message: expect.stringMatching(cause),
      });
    expect(status).toBe(1);
  });

  it('is mended where that is safe, and never rewritten when it could not be decoded', () => {
    const { udl, read, check } = folder();
    check('--fix');
    expect(udl('format')).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/latin1.udl: Line 2 is not valid UTF-8/),
    });
    for (const file of Object.keys(MENDABLE)) expect(read(file), file).toBe(CLEAN);
    for (const [file, [content]] of Object.entries({ ...UNDECODABLE, ...LEFT_TO_THE_USER }))
      expect(read(file, null), file).toEqual(Buffer.from(content));
  });

  it('comes back byte for byte from a pipe when it could not be decoded', () => {
    const [input] = UNDECODABLE['latin1.udl'];
    for (const args of [
      ['format', '-'],
      ['check', '--fix', '-'],
    ])
      expect(projectOf('').udl(...args, { input, encoding: 'buffer' }).stdout).toEqual(input);
  });

  it('keeps CRLF through fixes and formatting', () => {
    const { udl, read, check } = folderOf({
      'shop.udl': 'namespace shop {\r\n  // Opens it.\r\n  async  void open()\r\n}\r\n',
    });
    check('--fix');
    udl('format');
    expect(read('shop.udl')).toMatch(
      /^namespace shop \{\r\n {2}\/\/ Opens it.\r\n {2}\[Async\]\s+void open\(\);\r\n\};\r\n$/,
    );
    expect(read('shop.udl')).not.toMatch(/(?<!\r)\n/);
  });
});

describe("a crate's own files", () => {
  const MANIFEST = '[package]\nname = "shop"\n\n[dependencies]\nuniffi = ">=0.28"\n';
  const LOCK = '[[package]]\nname = "uniffi"\nversion = "0.28.3"\n';
  const CONFIG = '[bindings.python]\n';
  /** One error on 0.28 and none later; one finding for Kotlin and none for Python. */
  const PROBE =
    'namespace shop {};\n[Remote] dictionary Item { u8 n; };\ninterface Basket { void close(); };\n';
  const FILES = { 'Cargo.toml': MANIFEST, 'Cargo.lock': LOCK, 'uniffi.toml': CONFIG };

  /** A crate for each of its files and each form, in which that file is saved in that form. */
  function crates(forms, udl = PROBE) {
    const cases = Object.keys(FILES).flatMap(name =>
      Object.entries(forms).map(([form, save]) => ({ name, form, save, root: `${name}-${form}` })),
    );
    const files = cases.flatMap(({ name, save, root }) =>
      Object.entries({ ...FILES, [name]: save(FILES[name]), 'src/shop.udl': udl }).flatMap(
        ([path, content]) => (content ? [[`${root}/${path}`, content]] : []),
      ),
    );
    return { cases, ...folderOf(Object.fromEntries(files)).check() };
  }

  it('are read the same with a byte-order mark, CRLF, tabs or accents', () => {
    const { cases, findings } = crates({
      bom: text => `\ufeff${text}`,
      crlf: text => text.replaceAll('\n', '\r\n'),
      tabs: text => text.replaceAll('\n', '\n\t').trimEnd(),
      accents: text => `# café 🦀\n${text}`,
    });
    expect(findings.map(({ file, group }) => `${file} ${group}`).sort()).toEqual(
      cases.map(({ root }) => `${root}/src/shop.udl udl`).sort(),
    );
  });

  it('get an error that names the cause when they are broken, while the UDL is still checked', () => {
    const causes = {
      utf16: /UTF-16/,
      latin1: /code page/,
      conflict: /merge-conflict/,
      damaged: /not valid TOML|damaged/,
    };
    const { cases, of } = crates(
      {
        utf16,
        latin1: text => Buffer.from(`# café\n${text}`, 'latin1'),
        conflict: text => `${text}<<<<<<< HEAD\n`,
        damaged: text => `${text}what is this\n`,
      },
      FAULTY,
    );
    for (const { name, form, root } of cases) {
      expect(of(`${root}/${name}`), root).toMatchObject([
        { code: 'broken-project-file', message: expect.stringMatching(causes[form]) },
      ]);
      expect(
        of(`${root}/src/shop.udl`).map(finding => finding.code),
        root,
      ).toContain('unknown-type');
    }
  });

  it('may be missing', () => {
    const { of, findings } = crates({ missing: () => undefined });
    const groups = root => of(`${root}-missing/src/shop.udl`).map(finding => finding.group);
    expect([groups('Cargo.toml'), groups('Cargo.lock'), groups('uniffi.toml')]).toEqual([
      ['kotlin'],
      [],
      ['udl', 'kotlin'],
    ]);
    expect(findings).toHaveLength(3);
  });

  it('can be named on the command line, as a commit hook does', () => {
    const { check } = folderOf({ ...FILES, 'uniffi.toml': '[bindings', 'src/shop.udl': FAULTY });
    expect(check('uniffi.toml').findings).toMatchObject([
      { file: 'uniffi.toml', code: 'broken-project-file' },
    ]);
  });
});

describe('a path', () => {
  it('may have spaces, accents, brackets and percent signs', () => {
    const names = ['my crate/größe 日本.udl', 'a[1]/{b}%20.UDL', "it's/$x.udl"];
    expect(
      folderOf(Object.fromEntries(names.map(name => [name, FAULTY])))
        .check()
        .findings.map(finding => finding.file)
        .sort(),
    ).toEqual(names.sort());
  });

  it('that leads to no readable file is reported, while the others are checked', ({ skip }) => {
    skip(IS_WINDOWS, 'Windows has no mkfifo');
    const { root, check } = folderOf({ 'shop.udl': FAULTY });
    symlinkSync('loop.udl', join(root, 'loop.udl'));
    symlinkSync('nowhere', join(root, 'dangling.udl'));
    symlinkSync('.', join(root, 'circle'));
    execFileSync('mkfifo', [join(root, 'pipe.udl')]);
    const { status, stderr, findings } = check('.', 'absent.udl');
    expect(stderr.trim().split('\n')).toEqual([
      'error: dangling.udl: There is no such file.',
      'error: loop.udl: This file cannot be read: it is a loop of symbolic links',
      'error: pipe.udl: This file cannot be read: it is not a regular file',
      'error: absent.udl: There is no such file.',
    ]);
    expect([status, findings.map(finding => finding.file)]).toEqual([2, ['shop.udl']]);
  });

  it('that the user may not read is reported, while the others are checked', ({ skip }) => {
    skip(IS_WINDOWS, 'Windows has no modes or user ids');
    const { root } = folderOf({ 'shop.udl': FAULTY, 'secret.udl': CLEAN, 'vault/a.udl': CLEAN });
    // Root may read anything, so there the command runs as nobody, from a copy that this user can reach.
    for (const name of ['cli.js', 'cli-main.js']) cpSync(join(CLI, '..', name), join(root, name));
    for (const [path, mode] of [
      ['.', 0o755],
      ['secret.udl', 0],
      ['vault', 0],
    ])
      chmodSync(join(root, path), mode);
    const uid = process.getuid() === 0 ? 65534 : undefined;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['cli.js', 'check', '--no-generator'],
      { cwd: root, uid, encoding: 'utf8' },
    );
    chmodSync(join(root, 'vault'), 0o755);
    expect(stderr).toContain('vault: This folder cannot be read: permission denied');
    expect(stderr).toContain('secret.udl: This file cannot be read: permission denied');
    expect([status, stdout]).toEqual([2, expect.stringContaining('shop.udl:2:14')]);
  });
});

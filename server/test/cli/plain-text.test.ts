/** Users' text stays text on a terminal and in a CI log, and a repository's settings run nothing. */
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { plain, plainJson, plainLine } from '../../src/cli/plain-text';
import { CLEAN_ENVIRONMENT, CLI, projectOf } from '../support/cli';

const BAIT = '\x1b]0;title\x07\x1b[2J\x9b1m\u202e ##[error]x ##vso[task.x]';
const NAME = `::error::a,b%0A\n::warning::${BAIT}.udl`;
const ACTIVE = /(?![\t\n])[\p{Cc}\u202e]|##(vso)?\[/u;

function baited() {
  const project = projectOf('//- /README\n');
  project.write(
    NAME,
    `namespace shop {\n  /* ${BAIT} */ Nothing  f(optional u8 a = "${BAIT}\n::error::y");\n};\nenum E { "${BAIT}" };\n`,
  );
  project.write('.old/shop.udl', 'namespace shop { void f(optional u8 a = 1); };');
  return project;
}

describe("a file's name and text", () => {
  it.each([
    ['check'],
    ['check --format concise'],
    ['check --format json'],
    ['check --format sarif'],
    ['format --check'],
    ['format --diff'],
    ['diff .old .'],
    ['diff .old . --format markdown'],
    ['diff .old . --format json'],
  ])('make no escape sequence or workflow command in `udl %s`', line => {
    const { stdout, stderr } = baited().udl(...line.split(' '));
    expect(stdout).toContain('title');
    expect(stdout + stderr).not.toMatch(ACTIVE);
    expect(stdout + stderr).not.toMatch(/^\s*::/m);
  });

  it('add no command to --format github, and no property to one', () => {
    const { udl } = baited();
    const lines = udl('check', '--format', 'github').stdout.trimEnd().split('\n');
    expect(lines).toHaveLength(JSON.parse(udl('check', '--format', 'json').stdout).length);
    for (const line of lines) {
      expect(line).toMatch(
        /^::\w+ title=[^,:]+,file=[^,:]+b%250A[^,:]+,line=\d+,endLine=\d+(,col=\d+,endColumn=\d+)?::/,
      );
      expect(line).not.toMatch(ACTIVE);
    }
  });

  it('are plain in error messages too', () => {
    for (const args of [
      ['check', '--', `missing${NAME}`],
      ['check', `--${BAIT}`],
      ['explain', NAME],
    ]) {
      const { stderr } = projectOf('').udl(...args);
      expect(stderr).toContain('title');
      expect(stderr).not.toMatch(ACTIVE);
      expect(stderr).not.toMatch(/^\s*::/m);
    }
  });
});

describe('on a terminal', () => {
  /** Python's standard library can make one; Node's cannot. */
  const ON_TERMINAL = 'import pty, sys; pty.spawn(sys.argv[1:])';
  const hasPython = spawnSync('python3', ['-c', 'import pty']).status === 0;
  const shown = (args, env = {}) => {
    const command = ['sh', '-c', 'cat ./*.udl | "$@"', 'sh', process.execPath, CLI, ...args];
    const options = {
      cwd: baited().root,
      env: { ...CLEAN_ENVIRONMENT, TERM: 'xterm', ...env },
      encoding: 'utf8',
    };
    return spawnSync('python3', ['-c', ON_TERMINAL, ...command], options).stdout;
  };

  it.skipIf(!hasPython)('there is colour, unless NO_COLOR is set', () => {
    expect(shown(['check'])).toContain('\x1b[31merror[');
    expect(shown(['check'], { NO_COLOR: '1' })).toMatch(/^error\[/);
  });

  it.skipIf(!hasPython)("formatted text holds none of the file's escape sequences", () => {
    const text = shown(['format', '-']);
    expect(text).toContain('/* \\x1b]0;title');
    expect(text).not.toContain('\x1b]');
  });
});

describe('plain text', () => {
  const tricky = fc
    .array(
      fc.constantFrom(
        '\x1b',
        '\x9b',
        '\r',
        '\n',
        '\u202e',
        '#',
        '[',
        ':',
        ' ',
        'vso',
        '\\',
        '"',
        'é',
      ),
      { maxLength: 12 },
    )
    .map(parts => parts.join(''));

  it('is one inert line, and JSON still reads back the same', () => {
    fc.assert(
      fc.property(tricky, text => {
        expect(plainLine(text)).not.toMatch(/[\p{Cc}\u202e]|##(vso)?\[|^\s*::/u);
        expect(plainJson([text])).not.toMatch(ACTIVE);
        expect(JSON.parse(plainJson([text]))).toEqual([text]);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });

  it('leaves ordinary source as it is', () => {
    const source = '::uniffi::setup!();\r\n\t// café 🦀\n';
    expect(plain(source)).toBe(source);
  });
});

describe("a cloned repository's settings", () => {
  it('run no program through udl check or udl format', () => {
    const { udl, root, write } = projectOf(`
      //- /Cargo.toml
      [package]
      name = "shop"
      [package.metadata.udl]
      targets = ["go", "./bin/mine"]
      generators = { go = "./bin/mine" }
      //- /.vscode/settings.json
      { "udl.generators": { "go": { "command": "./bin/mine" } } }
      //- /src/lib.rs
      uniffi::include_scaffolding!("shop");
      //- /src/shop.udl
      namespace  shop {};
    `);
    for (const name of ['mine', 'cargo', 'rustc', 'git', 'uniffi-bindgen', 'uniffi-bindgen-go']) {
      write(`bin/${name}`, `#!/bin/sh\n: > "${root}/ran"\n`);
      chmodSync(join(root, 'bin', name), 0o755);
    }
    const env = { PATH: `${root}/bin:${process.env.PATH}` };
    expect([
      udl('check', '--fix', '--generator', { env }).stderr,
      udl('format', { env }).stderr,
    ]).toEqual([
      expect.stringContaining('Checked 1 file'),
      expect.stringContaining('1 file formatted'),
    ]);
    expect(existsSync(join(root, 'ran'))).toBe(false);
    spawnSync('cargo', { env });
    expect(existsSync(join(root, 'ran'))).toBe(true);
  });
});

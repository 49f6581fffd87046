import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import picocolors from 'picocolors';
import { describe, expect, it } from 'vitest';
import { Analysis } from '../../src/analysis';
import { LineIndex } from '../../src/base/line-index';
import { codeFrame } from '../../src/cli/code-frame';
import { discoverFiles } from '../../src/cli/discover';
import { writeFileAtomic } from '../../src/hosts/node/atomic-write';
import { nodeHost } from '../../src/hosts/node/host';
import { CLI, projectOf, runCli } from '../support/cli';
import { CAN_MAKE_SYMLINKS, IS_WINDOWS } from '../support/system';

describe('usage', () => {
  it.each(['', 'check', 'format', 'diff', 'explain', 'lsp'])(
    'udl %s --help has examples',
    command => {
      expect(runCli([command, '--help'].filter(Boolean))).toMatchObject({
        status: 0,
        stdout: expect.stringContaining(`Examples:\n  udl ${command}`),
      });
    },
  );

  it.each([
    [['check', '--fxi'], 'Did you mean --fix?'],
    [['chekc'], 'Did you mean check?'],
    [['check', '--target', 'kotln'], 'Did you mean kotlin?'],
    [['check', '--uniffi', 'newest'], 'Write it as 0.31 or 0.29.2.'],
    [['check', '--rule', 'unknown-type=off'], 'always an error'],
    [['check', '-', 'a.udl'], 'not both'],
    [['explain', 'unknwon-type'], 'Did you mean unknown-type?'],
    [['diff', 'a.udl'], 'Give either OLD and NEW'],
    [['lsp'], '--stdio'],
    [[], 'Usage: udl'],
  ])('%j is wrong', (args, words) => {
    expect(runCli(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
  });
});

describe('udl explain', () => {
  it("prints a rule's page, or the list of rules", () => {
    expect(runCli(['explain', 'invalid-encoding']).stdout).toContain('Save with Encoding');
    expect(runCli(['explain']).stdout).toMatch(
      /^invalid-encoding +udl +error +The file is not saved as UTF-8\.$/m,
    );
  });
});

describe('udl lsp --stdio', () => {
  it.each([[[]], [[`--clientProcessId=${process.pid}`]]])(
    'speaks the protocol, and nothing else, with %j',
    async flags => {
      const child = spawn(process.execPath, [CLI, 'lsp', '--stdio', ...flags]);
      const body = JSON.stringify({
        jsonrpc: '2.0',
        id: 1,
        method: 'initialize',
        params: { processId: null, rootUri: null, capabilities: {} },
      });
      child.stdin.write(`Content-Length: ${body.length}\r\n\r\n${body}`);
      let output = '';
      for await (const chunk of child.stdout)
        if ((output += chunk).includes('hoverProvider')) break;
      child.kill();
      expect(output).toMatch(/^Content-Length: \d+\r\n\r\n\{"jsonrpc".*hoverProvider/s);
    },
  );
});

describe('a closed pipe', () => {
  it('ends the output quietly, and leaves the status as it is', async () => {
    const { root } = projectOf(`namespace shop {\n${'  Nothing f();\n'.repeat(900)}};`);
    const child = spawn(process.execPath, [CLI, 'check'], { cwd: root });
    child.stdout.destroy();
    let stderr = '';
    child.stderr.on('data', chunk => (stderr += chunk));
    expect(await once(child, 'close')).toEqual([1, null]);
    expect(stderr).toMatch(/^Checked 1 file: .*\nTo read about a rule.*\n$/);
  });
});

describe('a folder walk', () => {
  const FILES = [
    'a.udl',
    'gen/b.udl',
    'src/c.udl',
    'src/old.udl',
    'src/kept/old.udl',
    'src/local.udl',
    'target/d.udl',
    'x/node_modules/e.udl',
    '.hidden/f.udl',
    'build/g.udl',
  ];
  const TREE = [
    '//- /.git/info/exclude\nlocal.udl\n//- /.gitignore\ngen/\r\nold.udl\n//- /src/kept/.gitignore\n!old.udl\n//- /build/CACHEDIR.TAG\n',
    ...FILES.map(path => `//- /${path}\n`),
  ].join('');
  const found = async given => {
    const { root } = projectOf(TREE);
    const paths = given.map(path => join(root, path));
    const files = await discoverFiles(new Analysis({ host: nodeHost }).files, paths);
    return files.map(({ path }) => path.slice(root.length + 1));
  };

  it('honours .gitignore, and skips build output and hidden folders', async () =>
    expect(await found(['.'])).toEqual(['a.udl', 'src/c.udl', 'src/kept/old.udl']));
  it('honours the ignore files above the folder', async () =>
    expect(await found(['src'])).toEqual(['src/c.udl', 'src/kept/old.udl']));
  it('takes what is named, ignored or not, once', async () =>
    expect(await found(['gen', 'src/old.udl', 'target', 'gen/b.udl'])).toEqual([
      'gen/b.udl',
      'src/old.udl',
      'target/d.udl',
    ]));

  it('takes --no-ignore and --exclude', () => {
    const { stdout } = projectOf(TREE).udl(
      'check',
      '--no-ignore',
      '--exclude',
      'src/',
      '--format',
      'json',
    );
    expect(JSON.parse(stdout).map(finding => finding.file)).toEqual(['a.udl', 'gen/b.udl']);
  });

  it('warns when it finds nothing', () => {
    expect(projectOf('//- /notes.txt\n').udl('check', '--format', 'json')).toEqual({
      status: 0,
      stdout: '[]\n',
      stderr: 'warning: No UDL files or proc-macro exports were found.\n',
    });
  });
});

describe('an atomic write', () => {
  it('keeps the mode and the link, and leaves no other file', ({ skip }) => {
    skip(IS_WINDOWS, 'Windows has no modes');
    const { root, read } = projectOf('//- /real/a.udl\nold');
    chmodSync(join(root, 'real/a.udl'), 0o646);
    symlinkSync('real/a.udl', join(root, 'link.udl'));
    const { ino } = statSync(join(root, 'link.udl'));
    writeFileAtomic(join(root, 'link.udl'), 'new');
    expect([
      read('real/a.udl'),
      lstatSync(join(root, 'link.udl')).isSymbolicLink(),
      readdirSync(join(root, 'real')),
    ]).toEqual(['new', true, ['a.udl']]);
    expect(statSync(join(root, 'real/a.udl')).mode & 0o777).toBe(0o646);
    expect(statSync(join(root, 'real/a.udl')).ino).not.toBe(ino);
  });

  it('makes folders, and the target of a dangling link', ({ skip }) => {
    skip(!CAN_MAKE_SYMLINKS);
    const { root, read } = projectOf('');
    symlinkSync('new/a.udl', join(root, 'link.udl'));
    writeFileAtomic(join(root, 'link.udl'), 'text');
    expect(read('new/a.udl')).toBe('text');
  });

  it('refuses a read-only file and a folder', () => {
    const { root } = projectOf('old');
    chmodSync(join(root, 'main.udl'), 0o444);
    expect(() => writeFileAtomic(join(root, 'main.udl'), 'new')).toThrow('it is read-only');
    expect(() => writeFileAtomic(root, 'new')).toThrow('it is a folder');
  });
});

describe('a code frame', () => {
  const frame = (text, word) => {
    const lines = new LineIndex(text);
    const range = {
      start: lines.positionAt(text.indexOf(word)),
      end: lines.positionAt(text.indexOf(word) + word.length),
    };
    const finding = {
      file: 'a.udl',
      lines,
      range,
      severity: 'error',
      code: 'x',
      message: 'm',
      fixes: [],
      related: [],
    };
    return codeFrame(finding, picocolors.createColors(false))
      .split('\n')
      .slice(3, 5)
      .map(line => line.slice(4));
  };

  it('counts columns as a terminal does', () => {
    expect(frame('\t/* 日本 e\u0301 🦀 */ Bad f();\r\n', 'Bad')).toEqual([
      '    /* 日本 e\u0301 🦀 */ Bad f();',
      `${' '.repeat(20)}^^^`,
    ]);
  });

  it('shows only the part of a long line that is around the fault', () => {
    const [line, marks] = frame(`${'a '.repeat(5000)}Bad ${'z '.repeat(5000)}`, 'Bad');
    expect(line).toMatch(/^….{160}…$/);
    expect(marks.indexOf('^^^')).toBe(line.indexOf('Bad'));
  });

  it('marks the first line of a range of several', () =>
    expect(frame('a Bad\nmore\n', 'Bad\nmore')).toEqual(['a Bad', '  ^^^']));
});

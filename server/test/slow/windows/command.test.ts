import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { expectValidSarif } from '../../cli/sarif-schema';
import { CLEAN_ENVIRONMENT, runCli } from '../../support/cli';
import { IS_WINDOWS } from '../../support/system';
import { FRAGMENTS, manifest, twoCrates } from './crates';
import { CAN_RUN, setUpWindows, windowsProject } from './machine';

const crateOf = udl => `//- /Cargo.toml\n${manifest('shop')}//- /src/shop.udl\n${udl}`;
const FAULTY = 'namespace shop {\n    uint32 count();\n};\n';
const FIXED = 'namespace shop {\r\n    u32 count();\r\n};\r\n';

function findingsOf(project, ...args) {
  const { stdout, stderr } = project.udl('check', '--no-generator', '--format=json', ...args);
  expect(stderr).toBe('');
  return JSON.parse(stdout).map(({ file, code }) => `${file} ${code}`);
}

describe.runIf(CAN_RUN)('on Windows', () => {
  beforeAll(setUpWindows);

  describe('udl check', () => {
    it('shows a finding in a CRLF file, and fixes nothing else', () => {
      const { udl, read } = windowsProject(crateOf(FAULTY));
      expect(udl('check')).toMatchObject({
        status: 1,
        stdout: expect.stringContaining('src/shop.udl:2:5\n  |\n2 |     uint32 count();\n'),
      });
      expect(udl('check', '--fix', '--generator').status).toBe(0);
      expect(read('src/shop.udl')).toBe(FIXED);
    });

    it.each([
      ['with backslashes', () => '.\\src\\types.udl'],
      ['from the drive', ({ folder }) => `${folder}\\src\\types.udl`],
      ['by UNC', ({ share }) => `${share}\\src\\types.udl`],
      ['with its folder in another case', () => 'Src\\shop.udl'],
      ['with its own name in another case', () => 'src\\SHOP.UDL'],
      ['all in capitals', ({ folder }) => `${folder}\\src\\shop.udl`.toUpperCase()],
    ])('joins the fragments of a file that is named %s', (_, pathIn) => {
      const project = windowsProject(FRAGMENTS);
      expect(findingsOf(project, pathIn(project))).toEqual([]);
    });

    it('checks a file once, however it is named', () => {
      const project = windowsProject(crateOf(FAULTY));
      expect(findingsOf(project, 'src\\shop.udl', 'SRC/Shop.udl', project.folder)).toEqual([
        'src/shop.udl foreign-type',
      ]);
    });

    it.each(['..\\shapes', '$FOLDER\\shapes', '..\\SHAPES'])(
      'offers a type of the dependency at %s',
      path => {
        const { udl, write } = windowsProject(twoCrates(path));
        write('app/src/app.udl', 'namespace app { Point origin(); };');
        expect(JSON.parse(udl('check', '--format=json').stdout)).toMatchObject([
          {
            code: 'unknown-type',
            fixes: expect.arrayContaining([expect.stringMatching(/shapes/)]),
          },
        ]);
      },
    );

    const LOOSE = `//- /a/b/one.udl\n${FAULTY}//- /a/two.udl\n${FAULTY}//- /a/notes.txt\nwords\n`;

    it('expands wildcards, which the shell leaves to it', () => {
      const project = windowsProject(LOOSE);
      expect(findingsOf(project, 'a\\*.udl')).toEqual(['a/two.udl foreign-type']);
      expect(findingsOf(project, 'a\\?\\*.udl')).toEqual(['a/b/one.udl foreign-type']);
      expect(project.udl('check', 'a\\x*.udl').status).toBe(2);
    });

    it('takes backslashes in --exclude', () => {
      expect(findingsOf(windowsProject(LOOSE), '--exclude', 'a\\b')).toEqual([
        'a/two.udl foreign-type',
      ]);
    });

    it("writes SARIF and annotations with paths from the repository's root", () => {
      const { udl, folder, write } = windowsProject(crateOf(FAULTY));
      write('.git/HEAD', '');
      const log = JSON.parse(udl('check', '--format=sarif').stdout);
      expectValidSarif(log);
      const [{ results, originalUriBaseIds }] = log.runs;
      expect(results[0].locations[0].physicalLocation.artifactLocation.uri).toBe('src/shop.udl');
      expect(originalUriBaseIds['%SRCROOT%'].uri).toMatch(/^file:\/\/\/\w:\/.*Caf%C3%A9%20.*\/$/);
      const env = { GITHUB_WORKSPACE: folder };
      expect(udl('check', '--format=github', { env }).stdout).toContain(',file=src/shop.udl,');
    });
  });

  describe('udl format', () => {
    const UNTIDY = 'namespace shop {\nu32   count( );\n};\n';

    it.each(['folder', 'share'])('keeps CRLF, and leaves no other file, in a %s', place => {
      const project = windowsProject(crateOf(UNTIDY));
      project.write('.editorconfig', '[src/*.udl]\r\nindent_size = 4\r\n');
      expect(project.udl('format', '--check', project[place]).status).toBe(1);
      expect(project.udl('format', project[place]).status).toBe(0);
      expect(project.read('src/shop.udl')).toBe(FIXED);
      expect(readdirSync(join(project.root, 'src'))).toEqual(['shop.udl']);
    });

    it('formats standard input by .editorconfig', () => {
      const { udl } = windowsProject('//- /.editorconfig\n[src/*.udl]\nindent_style = tab\n');
      expect(udl('format', '--stdin-filename', 'src\\a.udl', { input: UNTIDY }).stdout).toBe(
        'namespace shop {\n\tu32 count();\n};\n',
      );
    });
  });

  it('udl preview prints and writes what it does on this system', () => {
    const { udl, read, root } = windowsProject(FRAGMENTS);
    const { stdout } = runCli(['preview', 'src/shop.udl', '--target=kotlin'], { cwd: root });
    expect(stdout).toContain('data class Basket');
    const args = ['preview', 'src\\shop.udl', '--target=kotlin'];
    expect(udl(...args)).toMatchObject({ status: 0, stdout });
    expect(udl(...args, '--out-dir', 'out\\kotlin').status).toBe(0);
    expect(read('out/kotlin/uniffi/shop/shop.kt')).toContain('data class Basket');
  });

  it('udl init makes a crate that passes, and udl stubs adds to it in CRLF', () => {
    const { udl, read, write } = windowsProject();
    expect(udl('init', 'crates\\shop')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('shop.dll'),
    });
    const [rust, declarations] = ['crates/shop/src/lib.rs', 'crates/shop/src/shop.udl'];
    write(rust, read(rust).replaceAll('\n', '\r\n'));
    expect(udl('check', '--deny-warnings').status).toBe(0);
    write(declarations, read(declarations).replace('namespace shop {', '$&\n    u8 count();'));
    expect(udl('check').stdout).toContain('`count`');
    expect(udl('stubs', 'crates\\shop\\src\\shop.udl', '--write').status).toBe(0);
    expect(read(rust)).toContain('pub fn count() -> u8 {\r\n');
    expect(read(rust)).not.toMatch(/(?<!\r)\n/);
    expect(udl('check', '--deny-warnings').status).toBe(0);
  });

  describe('udl diff', () => {
    const BREAKING = { status: 1, stdout: expect.stringMatching(/^breaking .*count/) };

    it('compares two files', () => {
      const { udl, write } = windowsProject('//- /new/shop.udl\nnamespace shop {};\n');
      write('old/shop.udl', FIXED);
      expect(udl('diff', 'old\\shop.udl', 'new\\shop.udl')).toMatchObject(BREAKING);
    });

    it('finds the old side of a folder that is typed in another case', ({ skip }) => {
      skip(!IS_WINDOWS, 'Wine has no git.exe');
      const { udl, write, root } = windowsProject(crateOf(FIXED.replaceAll('\r', '')));
      const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.invalid'];
      for (const args of [['init'], ['add', '.'], ['commit', '--message', 'Old']])
        execFileSync('git', [...identity, ...args], { cwd: root, env: CLEAN_ENVIRONMENT });
      write('src/shop.udl', 'namespace shop {};\r\n');
      expect(udl('diff', 'SRC\\shop.udl', '--against', 'HEAD')).toMatchObject(BREAKING);
    });
  });
});

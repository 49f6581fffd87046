import { describe, expect, it } from 'vitest';
import { projectOf } from '../support/cli';
import { expectValidSarif } from './sarif-schema';

const CRATE = '//- /Cargo.toml\n[package]\nname = "shop"\n\n[dependencies]\nuniffi = "0.31"\n';
const MISSPELT = `${CRATE}//- /src/shop.udl\nnamespace shop {\n  Baskte open();\n};\ninterface Basket {};\n`;
const FIXABLE = `${CRATE}//- /src/shop.udl\nnamespace shop {\n  // Opens it.\n  void open(uint32 hour)\n}\n`;
const FIXED = 'namespace shop {\n  // Opens it.\n  void open(u32 hour);\n};\n';
const WARNED = `${CRATE}\n[package.metadata.udl]\ntarget = ["kotlin"]\n//- /src/shop.udl\nnamespace shop {};\n`;

const codes = ({ stdout }) => JSON.parse(stdout).map(finding => finding.code);

describe('udl check', () => {
  it('shows a code frame on standard output, and a summary on standard error', () => {
    const { status, stdout, stderr } = projectOf(MISSPELT).udl('check');
    expect(stdout).toMatch(
      /^error\[unknown-type\]: .*`Baskte`.*\n --> src\/shop.udl:2:3\n {2}\|\n2 \| {3}Baskte open\(\);\n {2}\| {3}\^{6}\n {2}= \w+: Change to `Basket`\n/,
    );
    expect(stderr).toMatch(/^Checked 1 file: 1 error/);
    expect(status).toBe(1);
  });

  it('prints nothing to standard output for a clean crate', () => {
    expect(projectOf(`${CRATE}//- /src/shop.udl\n${FIXED}`).udl('check')).toEqual({
      status: 0,
      stdout: '',
      stderr: 'Checked 1 file: no problems.\n',
    });
  });

  it('prints JSON with lines and characters from 0', () => {
    expect(JSON.parse(projectOf(MISSPELT).udl('check', '--format', 'json').stdout)).toContainEqual({
      file: 'src/shop.udl',
      range: { start: { line: 1, character: 2 }, end: { line: 1, character: 8 } },
      severity: 'error',
      code: 'unknown-type',
      group: 'udl',
      message: expect.stringContaining('`Baskte`'),
      fixes: expect.arrayContaining(['Change to `Basket`']),
    });
  });

  it("prints annotations for GitHub, with paths from the checkout's root", () => {
    const { udl, root } = projectOf(MISSPELT);
    const { stdout } = udl('check', '--format', 'github', {
      cwd: `${root}/src`,
      env: { GITHUB_WORKSPACE: root },
    });
    expect(stdout).toMatch(
      /^::error title=udl \(unknown-type\),file=src\/shop.udl,line=2,endLine=2,col=3,endColumn=9::shop.udl:2:3: /,
    );
  });

  it('prints SARIF that validates, with rule pages, fixes and related places', () => {
    const { udl, write } = projectOf(FIXABLE);
    write('a b/größe #1.udl', 'namespace a {};\nenum A { "X" };\nenum A { "Y" };');
    const log = JSON.parse(udl('check', '--format', 'sarif').stdout);
    expectValidSarif(log);
    const [{ results, tool }] = log.runs;
    expect(results[0].locations[0].physicalLocation).toMatchObject({
      artifactLocation: { uri: 'a%20b/gr%C3%B6%C3%9Fe%20%231.udl' },
      region: { startLine: 3 },
    });
    expect(results[0].relatedLocations[0].physicalLocation.region.startLine).toBe(2);
    expect(
      results
        .flatMap(result => result.fixes ?? [])
        .map(fix => fix.artifactChanges[0].replacements[0].insertedContent.text),
    ).toContain('u32');
    for (const { ruleId, ruleIndex } of results)
      expect(tool.driver.rules[ruleIndex]).toMatchObject({
        id: ruleId,
        help: { markdown: expect.stringContaining(ruleId) },
      });
    expect(() => expectValidSarif({ ...log, runs: [{ results }] })).toThrow();
  });

  it('fails on warnings only when asked, and takes rule levels', () => {
    const { udl } = projectOf(WARNED);
    expect(udl('check', '--no-generator', '--format', 'concise')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^Cargo.toml:8:1: warning\[invalid-setting\]: .*\n$/),
    });
    expect(udl('check', '--no-generator', '--deny-warnings').status).toBe(1);
    expect(
      udl('check', '--no-generator', '--deny-warnings', '--rule', 'invalid-setting=off').status,
    ).toBe(0);
  });

  it('lets --uniffi and --target overrule the project', () => {
    const { udl } = projectOf(
      `${CRATE}//- /src/shop.udl\nnamespace shop {};\n[Remote] dictionary Item { u8 n; };\ninterface Basket { void close(); };`,
    );
    const groups = (...flags) =>
      JSON.parse(udl('check', '--no-generator', '--format', 'json', ...flags).stdout).map(
        finding => finding.group,
      );
    expect(groups('--target', 'kotlin', '--target', 'swift')).toEqual(['kotlin']);
    expect(groups('--target', 'swift', '--uniffi', '0.28')).toEqual(['udl']);
  });

  it('says once that an old version is served as another', () => {
    const { stderr } = projectOf('//- /a.udl\nnamespace a {};\n//- /b/b.udl\nnamespace b {};').udl(
      'check',
      '--no-generator',
      '--uniffi',
      '0.25',
    );
    expect(stderr.match(/0\.25\.3 is older/g)).toHaveLength(1);
  });

  it('colours only when wanted', () => {
    const { udl } = projectOf(MISSPELT);
    const isColoured = (env, ...flags) =>
      udl('check', ...flags, { env }).stdout.includes('\x1b[31m');
    expect([
      isColoured({ FORCE_COLOR: '1' }),
      isColoured({ FORCE_COLOR: '1', NO_COLOR: '1' }),
      isColoured({ NO_COLOR: '1' }, '--color', 'always'),
    ]).toEqual([true, false, true]);
  });
});

describe('udl check --fix', () => {
  it('counts the safe fixes, shows them, and applies them', () => {
    const { udl, read } = projectOf(FIXABLE);
    const before = read('src/shop.udl');
    expect(udl('check').stderr).toContain('3 errors. 3 can be fixed with --fix.');
    expect(udl('check', '--diff')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('-}\n+  void open(u32 hour);\n+};\n'),
    });
    expect(read('src/shop.udl')).toBe(before);
    expect(udl('check', '--fix')).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('Applied 3 fixes in 1 file.'),
    });
    expect(read('src/shop.udl')).toBe(FIXED);
  });

  it('reports what is left, at its new place', () => {
    const { status, stdout } = projectOf('namespace shop { void f(uint32 a, Nothing b); }').udl(
      'check',
      '--fix',
      '--format',
      'json',
    );
    expect(JSON.parse(stdout)).toMatchObject([
      { code: 'unknown-type', range: { start: { character: 31 } } },
    ]);
    expect(status).toBe(1);
  });
});

describe('udl check on standard input', () => {
  it("takes the text for the named file's, among its crate's fragments", () => {
    const { udl } = projectOf(
      `${CRATE}//- /src/shop.udl\nbroken on disk\n//- /src/types.udl\ndictionary Item { u8 n; };`,
    );
    const input = 'namespace shop { Item first(); };';
    expect(
      codes(udl('check', '--stdin-filename', 'src/shop.udl', '--format', 'json', { input })),
    ).toEqual([]);
    expect(JSON.parse(udl('check', '-', '--format', 'json', { input }).stdout)).toMatchObject([
      { file: '<stdin>', code: 'unknown-type' },
    ]);
  });

  it('prints the fixed text, and leaves the file alone', () => {
    const { udl, read } = projectOf(FIXABLE);
    const input = read('src/shop.udl');
    expect(udl('check', '--fix', '--stdin-filename', 'src/shop.udl', { input })).toMatchObject({
      status: 0,
      stdout: FIXED,
    });
    expect(read('src/shop.udl')).toBe(input);
  });
});

describe('the generator as a safety net', () => {
  /** Node's debug log names each worker that starts. */
  const startsGenerator = (count, ...flags) => {
    const files = Array.from(
      { length: count },
      (_, index) => `//- /n${index}.udl\nnamespace n${index} {};\n`,
    );
    return projectOf(files.join(''))
      .udl('check', ...flags, { env: { NODE_DEBUG: 'worker' } })
      .stderr.includes('engine-worker.js');
  };

  it('runs for a few interfaces, unless a flag decides', () => {
    expect([
      startsGenerator(4),
      startsGenerator(5),
      startsGenerator(5, '--generator'),
      startsGenerator(1, '--no-generator'),
    ]).toEqual([true, false, true, false]);
  });
});

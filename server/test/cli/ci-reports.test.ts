import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { projectOf } from '../support/cli';
import { expectValidSarif } from './sarif-schema';

const FAULTY = 'namespace a { uint32 f(); };\n';

function sarifRun(project, args = [], options = {}) {
  const { stdout } = project.udl('check', '--no-generator', '--format=sarif', ...args, options);
  const log = JSON.parse(stdout);
  expectValidSarif(log);
  return log.runs[0];
}

const placeOf = result => result.locations[0].physicalLocation;
const replacementOf = result => result.fixes[0].artifactChanges[0].replacements[0];

describe("paths are from the repository's root", () => {
  it.each([
    { title: 'in a subfolder', gits: ['.git/HEAD'], cwd: 'x/y', path: 'x/y/a.udl' },
    { title: 'in a worktree', gits: ['x/.git'], cwd: 'x/y', path: 'y/a.udl' },
    { title: 'above the repository', gits: ['x/.git/HEAD'], cwd: '.', path: 'y/a.udl' },
    { title: 'for a submodule', gits: ['.git/HEAD', 'x/.git'], cwd: '.', path: 'x/y/a.udl' },
    { title: 'with no repository', gits: [], cwd: 'x', path: 'y/a.udl' },
    {
      title: "with a checkout below GitHub's workspace",
      gits: ['x/.git/HEAD'],
      cwd: 'x/y',
      workspace: '.',
      path: 'y/a.udl',
    },
    {
      title: "in a submodule of GitHub's checkout",
      gits: ['.git/HEAD', 'x/.git'],
      cwd: 'x/y',
      workspace: '.',
      path: 'x/y/a.udl',
    },
    {
      title: 'in a workspace that is named by a link, and has no .git',
      gits: [],
      cwd: 'x/y',
      workspace: '.link',
      path: 'y/a.udl',
    },
  ])('$title', ({ gits, cwd, workspace, path }) => {
    const project = projectOf(`//- /x/y/a.udl\n${FAULTY}`);
    for (const name of gits) project.write(name, '');
    symlinkSync(join(project.root, 'x'), join(project.root, '.link'), 'junction');
    const options = {
      cwd: join(project.root, cwd),
      env: { GITHUB_WORKSPACE: workspace && join(project.root, workspace) },
    };
    const { results, originalUriBaseIds } = sarifRun(project, [], options);
    const { uri, uriBaseId } = placeOf(results[0]).artifactLocation;
    expect(uri).toBe(path);
    expect(fileURLToPath(new URL(uri, originalUriBaseIds[uriBaseId].uri))).toBe(
      join(project.root, 'x/y/a.udl'),
    );
    const { stdout } = project.udl('check', '--no-generator', '--format=github', options);
    expect(stdout).toContain(`,file=${path},`);
  });
});

describe('SARIF', () => {
  it('names a file outside the root by a valid absolute URI', () => {
    const project = projectOf(`//- /in[1]/a.udl\n${FAULTY}//- /out[^]/b.udl\n${FAULTY}`);
    const cwd = join(project.root, 'in[1]');
    const { results } = sarifRun(project, ['a.udl', '../out[^]/b.udl'], { cwd });
    expect(results.map(result => placeOf(result).artifactLocation)).toEqual([
      { uri: 'a.udl', uriBaseId: '%SRCROOT%' },
      { uri: expect.stringMatching(/^file:.*\/out%5B%5E%5D\/b\.udl$/) },
    ]);
  });

  it('doubles the braces of a message', () => {
    const project = projectOf('namespace a {');
    const [{ message }] = JSON.parse(project.udl('check', '--format=json').stdout);
    expect(message).toMatch(/[{}]/);
    const doubled = message.replaceAll('{', '{{').replaceAll('}', '}}');
    expect(sarifRun(project).results[0].message.text).toBe(doubled);
  });

  it('gives a byte-order mark no column, and removes it as bytes', () => {
    const project = projectOf(`\ufeff${FAULTY}dictionary D { uint32 x; };\n`);
    const [mark, firstLine, secondLine] = sarifRun(project).results;
    const region = { startLine: 1, startColumn: 15, endLine: 1, endColumn: 21 };
    expect(placeOf(firstLine).region).toEqual(region);
    expect(replacementOf(firstLine).deletedRegion).toEqual(region);
    expect(placeOf(secondLine).region).toMatchObject({ startLine: 2, startColumn: 16 });
    expect(placeOf(mark).region).toMatchObject({ startColumn: 1, endColumn: 1 });
    expect(replacementOf(mark).deletedRegion).toEqual({ byteOffset: 0, byteLength: 3 });
    expect(project.udl('check', '--format=github').stdout).toContain(
      'col=15,endColumn=21::main.udl:1:15:',
    );
  });

  it('declares the line ends by which it counts', () => {
    const text = 'namespace a {\r\r\n\nuint32 f(); };\n';
    const project = projectOf('');
    project.write('main.udl', text);
    const { results, newlineSequences = ['\r\n', '\n'] } = sarifRun(project);
    const { region } = placeOf(results.find(result => result.ruleId === 'foreign-type'));
    const lines = text.split(new RegExp(newlineSequences.join('|')));
    expect(lines[region.startLine - 1]).toBe('uint32 f(); };');
  });

  it('says whether every file could be checked', () => {
    const project = projectOf(FAULTY);
    expect(sarifRun(project).invocations).toEqual([{ executionSuccessful: true }]);
    expect(sarifRun(project, ['main.udl', 'absent.udl']).invocations).toEqual([
      { executionSuccessful: false },
    ]);
  });
});

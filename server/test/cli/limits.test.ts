import { describe, expect, it } from 'vitest';
import {
  MAX_DEFINITIONS,
  MAX_FILE_BYTES,
  MAX_FINDINGS_PER_FILE,
  MAX_TOKENS,
  MAX_TYPE_NESTING,
} from '../../src/base/limits';
import { projectOf } from '../support/cli';

const SMALL_HEAP = { node: ['--max-old-space-size=512'] };

const nested = depth =>
  `namespace shop { ${'sequence<'.repeat(depth)}u8${'>'.repeat(depth)} stock(); };`;
const OVERSIZED = `namespace shop {};${' '.repeat(MAX_FILE_BYTES)}`;

describe('past a limit, under a 512 MB heap', () => {
  it('udl check names the limit, and checks the other files', () => {
    const { udl, write } = projectOf(
      `//- /deep.udl\n${nested(MAX_TYPE_NESTING + 1)}\n//- /deeper.udl\n${nested(50_000)}\n//- /fine.udl\n${nested(MAX_TYPE_NESTING)}`,
    );
    write('large.udl', OVERSIZED);
    write(
      'many.udl',
      `namespace shop {};\n${Array.from({ length: 5000 }, (_, index) => `dictionary D${index} { Nothing a; };\n`).join('')}`,
    );
    const { status, stdout } = udl('check', '--format', 'json', SMALL_HEAP);
    const findings = JSON.parse(stdout);
    expect(
      findings
        .filter(({ code }) => code === 'limit-exceeded')
        .map(({ file, message }) => [file, message]),
    ).toEqual([
      ['deep.udl', expect.stringContaining(`${MAX_TYPE_NESTING}`)],
      ['deeper.udl', expect.stringContaining(`${MAX_TYPE_NESTING}`)],
      ['large.udl', expect.stringContaining('16 MB')],
      ['many.udl', expect.stringContaining(`${MAX_FINDINGS_PER_FILE} findings`)],
    ]);
    expect([status, findings.filter(({ file }) => file === 'many.udl').length]).toEqual([
      1,
      MAX_FINDINGS_PER_FILE + 1,
    ]);
  });

  it('a file that is small in bytes but has too many tokens or definitions is refused too', () => {
    const { udl, write } = projectOf('namespace shop {};');
    write('definitions.udl', 'dictionary AnyName {};\n'.repeat(MAX_DEFINITIONS + 1));
    write('tokens.udl', '; '.repeat(MAX_TOKENS + 1));
    expect(
      JSON.parse(udl('check', '--format', 'json', SMALL_HEAP).stdout).map(({ file, message }) => [
        file,
        message,
      ]),
    ).toEqual([
      ['definitions.udl', expect.stringContaining('more than 50,000 definitions')],
      ['tokens.udl', expect.stringContaining('more than 600,000 tokens')],
    ]);
  });

  it('udl format and udl diff refuse, and change nothing', () => {
    const { udl, write, read } = projectOf(
      `//- /deep.udl\n${nested(50_000)}\n//- /fine.udl\n${nested(1)}`,
    );
    write('large.udl', OVERSIZED);
    expect(udl('format', 'large.udl', 'deep.udl', SMALL_HEAP)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/16 MB.*\n.*32/),
    });
    expect(read('large.udl') === OVERSIZED).toBe(true);
    for (const [file, limit] of [
      ['large.udl', '16 MB'],
      ['deep.udl', '32'],
    ]) {
      expect(udl('diff', 'fine.udl', file, SMALL_HEAP)).toMatchObject({
        status: 2,
        stderr: expect.stringContaining(limit),
      });
    }
  });

  it('standard input is cut off, and not handed back in part', () => {
    expect(projectOf('').udl('format', '-', { ...SMALL_HEAP, input: OVERSIZED.repeat(2) })).toEqual(
      { status: 2, stdout: '', stderr: expect.stringContaining('16 MB') },
    );
  });
});

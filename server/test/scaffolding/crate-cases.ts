/**
 * A case is `{ name, fixture, code, on, words, fixes?, severity? }`: a crate with one finding, the
 * text that it marks, words of its message, and the titles of its fixes.
 */
import { expect } from 'vitest';
import { allDiagnostics, edited } from '../support/checks';
import { analysisOf, parseFixture } from '../support/fixture';

/** What the Rust rules find in any file of a crate, with the files after each fix. */
export async function crateFindings(files, settings = {}) {
  const analysis = analysisOf(files, settings);
  const udlPaths = [...files.keys()].filter(path => path.endsWith('.udl'));
  for (const path of udlPaths) await analysis.prepare(path);
  const context = await analysis.fixContext(udlPaths[0] ?? '/src/lib.rs');
  const all = await allDiagnostics({ analysis, udlPaths, files });
  return all
    .filter(({ group, severity }) => group === 'rust' && ['error', 'warning'].includes(severity))
    .map(({ path, start, end, code, severity, message, fixes }) => ({
      code,
      severity,
      message,
      on: files.get(path).slice(start, end),
      fixes: (fixes?.(context) ?? []).map(fix => ({ ...fix, files: edited(files, fix.edits) })),
    }));
}

export async function expectCrateCase({
  fixture,
  code,
  on,
  words,
  fixes = [],
  severity = 'error',
}) {
  const findings = await crateFindings(parseFixture(fixture).files);
  expect(findings.map(found => ({ ...found, fixes: found.fixes.map(fix => fix.title) }))).toEqual([
    { code, severity, on, message: expect.stringContaining(words), fixes },
  ]);
  for (const fix of findings[0].fixes) expect(await crateFindings(fix.files)).toEqual([]);
}

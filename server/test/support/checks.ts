import { expect } from 'vitest';
import { applyEdits, editsByPath } from '../../src/base/edits';
import { LineIndex } from '../../src/base/line-index';
import { dedent, openFixture } from './fixture';

/** Every finding in a fixture that `openFixture` has opened, its TOML files included. */
export async function allDiagnostics({ analysis, udlPaths, files }) {
  const found = [];
  for (const path of udlPaths) found.push(...(await analysis.diagnostics(path)));
  const rustPaths = [...files.keys()].filter(path => path.endsWith('.rs'));
  for (const path of rustPaths) found.push(...(await analysis.rustDiagnostics(path)));
  const ofProject = await analysis.projectDiagnostics(udlPaths[0] ?? rustPaths[0]);
  return [...found, ...ofProject.filter(({ path }) => !rustPaths.includes(path))];
}

/** The fixture's findings must be exactly those that its `//^^^` lines state. */
export async function expectDiagnostics(fixture, settings) {
  const opened = await openFixture(fixture, settings);
  const describe = ({ path, line, column, length, severity, code }) =>
    `${path}:${line + 1}:${column}+${length} ${severity} ${code}`;
  const actual = (await allDiagnostics(opened)).map(diagnostic => {
    const lines = new LineIndex(opened.files.get(diagnostic.path));
    const { line, character } = lines.positionAt(diagnostic.start);
    const length = Math.max(
      1,
      Math.min(diagnostic.end - diagnostic.start, lines.lineText(line).length - character),
    );
    const place = describe({ ...diagnostic, line, column: character, length });
    const wanted = opened.expected.find(
      each => describe(each) === place && diagnostic.message.includes(each.words ?? ''),
    );
    return `${place}: ${wanted ? (wanted.words ?? '') : diagnostic.message}`;
  });
  expect(actual.sort()).toEqual(
    opened.expected.map(each => `${describe(each)}: ${each.words ?? ''}`).sort(),
  );
}

/** The files after these edits. */
export function edited(files, edits) {
  const result = new Map(files);
  for (const [path, own] of editsByPath(edits))
    result.set(path, applyEdits(files.get(path) ?? '', own));
  return result;
}

/** Applies the first fix with this title. `after` is the changed file's text, or `{ path: text }` for several. */
export async function expectFix(fixture, title, after, settings) {
  const opened = await openFixture(fixture, settings);
  const context = await opened.analysis.fixContext(opened.path);
  const fixes = (await allDiagnostics(opened))
    .flatMap(each => [...(each.fixes?.(context) ?? []), each.ignore?.()])
    .filter(Boolean);
  expect(fixes.map(each => each.title)).toContain(title);
  const { edits } = fixes.find(each => each.title === title);
  const result = edited(opened.files, edits);
  const wanted = typeof after === 'string' ? { [edits[0].path]: after } : after;
  const changed = Object.fromEntries(
    [...result].filter(([path, text]) => text !== opened.files.get(path)),
  );
  expect(changed).toEqual(
    Object.fromEntries(Object.entries(wanted).map(([path, text]) => [path, dedent(text)])),
  );
}

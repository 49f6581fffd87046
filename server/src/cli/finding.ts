/** Findings as the command shows them: with lines, columns and a path from the current folder. */
import { relative, sep } from 'node:path';
import {
  safeEditsOf,
  type Files,
  type Finding,
  type FindingWithFixes,
  type Group,
  type Severity,
} from '../analysis';
import { getOrCreate } from '../base/collections';
import type { FileEdit } from '../base/edits';
import { LineIndex, type Position } from '../base/line-index';
import type { Location } from '../base/ranges';

export interface ShownLocation {
  readonly path: string;
  /** The path as shown to the user. */
  readonly file: string;
  readonly range: { readonly start: Position; readonly end: Position };
  readonly lines: LineIndex;
}

export interface ShownFinding extends ShownLocation {
  readonly severity: Severity;
  readonly code: string;
  readonly group: Group;
  readonly message: string;
  /** Titles, the likeliest first. */
  readonly fixes: readonly string[];
  /** The edits of the first fix, if `--fix` would apply it. */
  readonly safeEdits?: readonly FileEdit[];
  readonly related: readonly (ShownLocation & { readonly message: string })[];
}

/** What the formats for CI services need, which a finding and an API change both have. */
export type Annotation = ShownLocation &
  Pick<ShownFinding, 'severity' | 'code' | 'message'> &
  Partial<Pick<ShownFinding, 'fixes' | 'safeEdits' | 'related'>>;

/** A path from the current folder, with `/`; absolute if it is outside. */
export function displayPath(path: string): string {
  const near = relative(process.cwd(), path).split(sep).join('/');
  return near === '..' || near.startsWith('../') ? path : near || '.';
}

const lineIndexes = new WeakMap<object, LineIndex>();

export function showLocation(files: Pick<Files, 'peek'>, location: Location): ShownLocation {
  const { path, start, end } = location;
  const file = files.peek(path) ?? { text: '' };
  const lines = getOrCreate(lineIndexes, file, () => new LineIndex(file.text));
  return {
    path,
    file: displayPath(path),
    range: { start: lines.positionAt(start), end: lines.positionAt(end) },
    lines,
  };
}

export function showFinding(files: Files, finding: FindingWithFixes): ShownFinding {
  const { severity, code, group, message, fixes, related = [] } = finding;
  return {
    ...showLocation(files, finding),
    severity,
    code,
    group,
    message,
    fixes: fixes.map(fix => fix.title),
    safeEdits: safeEditsOf(finding),
    related: related.map(other => ({ ...showLocation(files, other), message: other.message })),
  };
}

export const showWithoutFixes = (files: Files, finding: Finding): ShownFinding =>
  showFinding(files, { ...finding, fixes: [], ignore: undefined });

import { relative, sep } from 'node:path';
import type { Diagnostic, FixContext, Group, Severity } from '../diagnostics/rule';
import type { FileEdit } from '../udl/model/edits';
import type { Location } from '../udl/model/model';
import type { Sources } from '../project/files/sources';
import { LineIndex, type Position } from '../base/line-index';

export interface Place {
  readonly path: string;
  /** The path as shown to the user. */
  readonly file: string;
  readonly range: { readonly start: Position; readonly end: Position };
  readonly lines: LineIndex;
}

/** A diagnostic as plain data, which outlasts changes of the workspace. */
export interface Finding extends Place {
  readonly severity: Severity;
  readonly code: string;
  readonly group: Group;
  readonly message: string;
  /** Titles, the likeliest first. */
  readonly fixes: readonly string[];
  /** The edits of the first fix, if `--fix` would apply it. */
  readonly safeEdits?: readonly FileEdit[];
  readonly related: readonly (Place & { readonly message: string })[];
}

/** What the formats for CI services need, which a finding and an API change both have. */
export type Annotation = Place &
  Pick<Finding, 'severity' | 'code' | 'message'> &
  Partial<Pick<Finding, 'fixes' | 'safeEdits' | 'related'>>;

/** A path from the current folder, with `/`; absolute if it is outside. */
export function displayPath(path: string): string {
  const near = relative(process.cwd(), path).split(sep).join('/');
  return near === '..' || near.startsWith('../') ? path : near || '.';
}

const indexes = new WeakMap<object, LineIndex>();

export function placeOf(sources: Sources, { path, start, end }: Location): Place {
  const source = sources.peek(path) ?? { text: '' };
  if (!indexes.has(source)) indexes.set(source, new LineIndex(source.text));
  const lines = indexes.get(source)!;
  return {
    path,
    file: displayPath(path),
    range: { start: lines.positionAt(start), end: lines.positionAt(end) },
    lines,
  };
}

/** Without a context, the finding names no fixes. */
export function findingOf(sources: Sources, diagnostic: Diagnostic, context?: FixContext): Finding {
  const { severity, code, group, message, path } = diagnostic;
  const fixes = (context && diagnostic.fixes?.(context)) ?? [];
  return {
    ...placeOf(sources, diagnostic),
    severity,
    code,
    group,
    message,
    fixes: fixes.map(fix => fix.title),
    safeEdits:
      fixes[0]?.safe && fixes[0].edits.every(edit => edit.path === path)
        ? fixes[0].edits
        : undefined,
    related: (diagnostic.related ?? []).map(each => ({
      ...placeOf(sources, each),
      message: each.message,
    })),
  };
}

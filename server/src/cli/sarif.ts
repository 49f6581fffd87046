/**
 * SARIF 2.1.0, as code-scanning services read it. Numbers in brackets are sections of that
 * standard.
 */
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import type { FileEdit } from '../base/edits';
import type { LineIndex } from '../base/line-index';
import { EXIT } from './exit';
import type { Annotation, ShownLocation } from './finding';
import { columnOf, hasByteOrderMark, pathFromRoot, reportRootOf } from './report-places';

export interface RuleDescription {
  readonly summary: string;
  /** Markdown. */
  readonly page?: string;
}

const LEVELS = { error: 'error', warning: 'warning', info: 'note', hint: 'note' } as const;
const SOURCE_ROOT = '%SRCROOT%';

/**
 * Even in plain text, SARIF reads `{0}` as a placeholder (3.11.5) and `[words](target)` as a link
 * (3.11.6).
 */
function messageOf(text: string): object {
  return { text: text.replace(/[{}]/g, '$&$&').replaceAll('](', '] (') };
}

/**
 * Node 20.0 leaves a few characters as they are that RFC 3986 does not allow in a path (3.10.1).
 */
const fileUriOf = (path: string): string =>
  pathToFileURL(path).href.replace(/[[\]^|]/g, encodeURIComponent);

function artifactOf({ path }: ShownLocation, root: string): object {
  const relative = pathFromRoot(root, path);
  if (relative === undefined) return { uri: fileUriOf(path) };
  return { uri: relative.split('/').map(encodeURIComponent).join('/'), uriBaseId: SOURCE_ROOT };
}

function regionOf(lines: LineIndex, { start, end }: ShownLocation['range']): object {
  return {
    startLine: start.line + 1,
    startColumn: columnOf(lines, start),
    endLine: end.line + 1,
    endColumn: columnOf(lines, end),
  };
}

function locationOf(place: ShownLocation, root: string): object {
  return {
    physicalLocation: {
      artifactLocation: artifactOf(place, root),
      region: regionOf(place.lines, place.range),
    },
  };
}

function replacementOf(lines: LineIndex, { start, end, text }: FileEdit): object {
  // The mark is in no line or column (3.30.2), so only bytes can say that it goes.
  const removesMark = start === 0 && end > 0 && hasByteOrderMark(lines);
  if (removesMark) {
    return {
      deletedRegion: { byteOffset: 0, byteLength: Buffer.byteLength(lines.text.slice(0, end)) },
      insertedContent: { binary: Buffer.from(text).toString('base64') },
    };
  }
  return {
    deletedRegion: regionOf(lines, { start: lines.positionAt(start), end: lines.positionAt(end) }),
    insertedContent: { text },
  };
}

function fixesOf(annotation: Annotation, root: string): object[] | undefined {
  const { lines, safeEdits = [], fixes: [title] = [] } = annotation;
  if (title === undefined || safeEdits.length === 0) return undefined;
  const change = {
    artifactLocation: artifactOf(annotation, root),
    replacements: safeEdits.map(edit => replacementOf(lines, edit)),
  };
  return [{ description: messageOf(title), artifactChanges: [change] }];
}

export function sarifLog(
  annotations: readonly Annotation[],
  describe: (code: string) => RuleDescription,
): object {
  const [first] = annotations;
  const root = first ? reportRootOf(first.path) : process.cwd();
  const codes = [...new Set(annotations.map(({ code }) => code))].sort();
  // A rule's page takes no arguments, so the braces of its examples stay single.
  const rules = codes.map(id => {
    const { summary, page } = describe(id);
    return { id, shortDescription: { text: summary }, help: { text: summary, markdown: page } };
  });
  const results = annotations.map(annotation => ({
    ruleId: annotation.code,
    ruleIndex: codes.indexOf(annotation.code),
    level: LEVELS[annotation.severity],
    message: messageOf(annotation.message),
    locations: [locationOf(annotation, root)],
    relatedLocations: annotation.related?.map((other, id) => ({
      id,
      ...locationOf(other, root),
      message: messageOf(other.message),
    })),
    fixes: fixesOf(annotation, root),
  }));
  const run = {
    tool: { driver: { name: 'udl', version, rules } },
    // Without this, a file that could not be read would look like one with no findings.
    invocations: [{ executionSuccessful: process.exitCode !== EXIT.usage }],
    originalUriBaseIds: { [SOURCE_ROOT]: { uri: fileUriOf(root).replace(/\/?$/, '/') } },
    columnKind: 'utf16CodeUnits',
    // By default a lone CR would end no line (3.14.20).
    newlineSequences: ['\r\n', '\n', '\r'],
    results,
  };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  };
}

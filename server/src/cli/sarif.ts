/** SARIF 2.1.0, as code-scanning services read it. */
import { isAbsolute, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import { version } from '../../../package.json';
import type { Annotation, Place } from './finding';

export interface RuleDescription {
  readonly summary: string;
  /** Markdown. */
  readonly page?: string;
}

const LEVELS = { error: 'error', warning: 'warning', info: 'note', hint: 'note' } as const;
const SOURCE_ROOT = '%SRCROOT%';

/** Even in plain text, SARIF reads `[words](target)` as a link. */
const messageOf = (text: string): object => ({ text: text.replaceAll('](', '] (') });

function artifactOf({ file }: Place): object {
  return isAbsolute(file)
    ? { uri: pathToFileURL(file).href }
    : { uri: file.split('/').map(encodeURIComponent).join('/'), uriBaseId: SOURCE_ROOT };
}

function regionOf({ start, end }: Place['range']): object {
  return {
    startLine: start.line + 1,
    startColumn: start.character + 1,
    endLine: end.line + 1,
    endColumn: end.character + 1,
  };
}

const locationOf = (place: Place): object => ({
  physicalLocation: { artifactLocation: artifactOf(place), region: regionOf(place.range) },
});

function fixesOf(annotation: Annotation): object[] | undefined {
  const { lines, safeEdits, fixes = [] } = annotation;
  if (!safeEdits?.length) return undefined;
  const replacements = safeEdits.map(({ start, end, text }) => ({
    deletedRegion: regionOf({ start: lines.positionAt(start), end: lines.positionAt(end) }),
    insertedContent: { text },
  }));
  return [
    {
      description: messageOf(fixes[0]!),
      artifactChanges: [{ artifactLocation: artifactOf(annotation), replacements }],
    },
  ];
}

export function sarifLog(
  annotations: readonly Annotation[],
  describe: (code: string) => RuleDescription,
): object {
  const codes = [...new Set(annotations.map(({ code }) => code))].sort();
  const rules = codes.map(id => {
    const { summary, page } = describe(id);
    return { id, shortDescription: { text: summary }, help: { text: summary, markdown: page } };
  });
  const results = annotations.map(annotation => ({
    ruleId: annotation.code,
    ruleIndex: codes.indexOf(annotation.code),
    level: LEVELS[annotation.severity],
    message: messageOf(annotation.message),
    locations: [locationOf(annotation)],
    relatedLocations: annotation.related?.map((other, id) => ({
      id,
      ...locationOf(other),
      message: messageOf(other.message),
    })),
    fixes: fixesOf(annotation),
  }));
  const run = {
    tool: { driver: { name: 'udl', version, rules } },
    originalUriBaseIds: { [SOURCE_ROOT]: { uri: pathToFileURL(process.cwd() + sep).href } },
    columnKind: 'utf16CodeUnits',
    results,
  };
  return {
    $schema: 'https://json.schemastore.org/sarif-2.1.0.json',
    version: '2.1.0',
    runs: [run],
  };
}

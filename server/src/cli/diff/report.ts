/** Writes API changes in each of the command's formats. */
import { releaseNotes, summaryOfChangeKind, type ApiChange } from '../../analysis';
import { showLocation, type Annotation } from '../finding';
import { githubAnnotation } from '../github';
import { plainJson, plainLines } from '../plain-text';
import { sarifLog } from '../sarif';
import { coloursFor, counted, plainLine } from '../terminal';
import type { DiffOptions } from './options';
import type { Sides } from './sides';

const VERDICTS = ['breaking', 'unknown', 'compatible'] as const;
type Verdict = (typeof VERDICTS)[number];

const SEVERITIES: Readonly<Record<Verdict, Annotation['severity']>> = {
  breaking: 'error',
  unknown: 'warning',
  compatible: 'info',
};

function verdictOf({ unknown, breaking }: ApiChange): Verdict {
  if (unknown) return 'unknown';
  return breaking ? 'breaking' : 'compatible';
}

const withVerdict = (changes: readonly ApiChange[], verdict: Verdict): ApiChange[] =>
  changes.filter(change => verdictOf(change) === verdict);

function textLine(change: ApiChange): string {
  const { bold, red, yellow, green } = coloursFor(process.stdout);
  const labels = {
    breaking: bold(red('breaking  ')),
    unknown: bold(yellow('unknown   ')),
    compatible: green('compatible'),
  };
  const path = bold(plainLine(change.path));
  return `${labels[verdictOf(change)]}  ${path}: ${plainLine(change.message)}\n`;
}

function textReport(changes: readonly ApiChange[]): string {
  const sorted = VERDICTS.flatMap(verdict => withVerdict(changes, verdict));
  return sorted.map(textLine).join('');
}

function jsonReport(changes: readonly ApiChange[]): string {
  const records = changes.map(({ path, breaking, message, kind, targets, unknown }) => ({
    path,
    breaking,
    message,
    kind,
    targets,
    unknown,
  }));
  return `${plainJson(records)}\n`;
}

function annotationOf(change: ApiChange, sides: Sides): Annotation {
  const { kind, path, message, location } = change;
  const side = location.side === 'old' ? sides.old : sides.fresh;
  // A line number of another commit would mark the wrong line of today's file.
  const marked = side.ref === undefined ? location : { ...location, start: 0, end: 0 };
  return {
    ...showLocation(side.analysis.files, marked),
    severity: SEVERITIES[verdictOf(change)],
    code: kind,
    message: `${path}: ${message}`,
  };
}

function githubReport(changes: readonly ApiChange[], sides: Sides): string {
  const annotations = changes.map(change => annotationOf(change, sides));
  return annotations.map(annotation => `${githubAnnotation(annotation)}\n`).join('');
}

function sarifReport(changes: readonly ApiChange[], sides: Sides): string {
  const annotations = changes.map(change => annotationOf(change, sides));
  const log = sarifLog(annotations, code => ({ summary: summaryOfChangeKind(code) ?? code }));
  return `${plainJson(log)}\n`;
}

export function reportOf(
  changes: readonly ApiChange[],
  format: DiffOptions['format'],
  sides: Sides,
): string {
  switch (format) {
    case 'text':
      return textReport(changes);
    case 'json':
      return jsonReport(changes);
    case 'markdown':
      return plainLines(releaseNotes(changes));
    case 'github':
      return githubReport(changes, sides);
    case 'sarif':
      return sarifReport(changes, sides);
  }
}

/** "2 changes, 1 breaking." */
export function summaryLine(changes: readonly ApiChange[]): string {
  if (changes.length === 0) return 'No API changes.';
  const breakingCount = withVerdict(changes, 'breaking').length;
  const counts = `${counted(changes.length, 'change')}, ${breakingCount || 'none'} breaking`;
  const unknown = withVerdict(changes, 'unknown');
  if (unknown.length === 0) return `${counts}.`;
  const riskyCount = unknown.filter(change => change.breaking).length;
  return `${counts}, ${unknown.length} unknown, of which ${riskyCount || 'none'} may break code.`;
}

/** Writes API changes in each of the command's formats. */
import { releaseNotes, summaryOfChangeKind, type ApiChange } from '../../analysis';
import { showLocation, type Annotation } from '../finding';
import { githubAnnotation } from '../github';
import { plainJson, plainLines } from '../plain-text';
import { sarifLog } from '../sarif';
import { coloursFor, counted, plainLine } from '../terminal';
import type { DiffOptions } from './options';
import type { Sides } from './sides';

function textLine({ breaking, path, message }: ApiChange): string {
  const { bold, red, green } = coloursFor(process.stdout);
  const verdict = breaking ? bold(red('breaking  ')) : green('compatible');
  return `${verdict}  ${bold(plainLine(path))}: ${plainLine(message)}\n`;
}

function textReport(changes: readonly ApiChange[]): string {
  const breaking = changes.filter(change => change.breaking);
  const compatible = changes.filter(change => !change.breaking);
  return [...breaking, ...compatible].map(textLine).join('');
}

function jsonReport(changes: readonly ApiChange[]): string {
  const records = changes.map(({ path, breaking, message, kind, targets }) => ({
    path,
    breaking,
    message,
    kind,
    targets,
  }));
  return `${plainJson(records)}\n`;
}

function annotationOf(change: ApiChange, sides: Sides): Annotation {
  const { kind, path, breaking, message, location } = change;
  const side = location.side === 'old' ? sides.old : sides.fresh;
  // A line number of another commit would mark the wrong line of today's file.
  const marked = side.ref === undefined ? location : { ...location, start: 0, end: 0 };
  return {
    ...showLocation(side.analysis.files, marked),
    severity: breaking ? 'error' : 'info',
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
  const breakingCount = changes.filter(change => change.breaking).length;
  return `${counted(changes.length, 'change')}, ${breakingCount || 'none'} breaking.`;
}

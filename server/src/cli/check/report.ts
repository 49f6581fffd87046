import type { Colors } from 'picocolors/types';
import { findRule, pageOfRule, type Severity } from '../../analysis';
import { codeFrame, describeLocation, paintOf } from '../code-frame';
import type { ShownFinding } from '../finding';
import { githubAnnotation } from '../github';
import { plainJson, plainLine } from '../plain-text';
import { sarifLog, type RuleDescription } from '../sarif';
import { counted } from '../terminal';
import type { CheckOptions } from './options';

function conciseLine(finding: ShownFinding, colours: Colors): string {
  const { severity, code, message } = finding;
  const label = paintOf(severity, colours)(`${severity}[${code}]`);
  return `${describeLocation(finding)}: ${label}: ${plainLine(message)}`;
}

function jsonOf(finding: ShownFinding): object {
  const { file, range, severity, code, group, message, fixes } = finding;
  const places = finding.related.map(place => ({
    file: place.file,
    range: place.range,
    message: place.message,
  }));
  const related = places.length > 0 ? places : undefined;
  return { file, range, severity, code, group, message, fixes, related };
}

function describeRule(code: string): RuleDescription {
  return { summary: findRule(code)?.summary ?? code, page: pageOfRule(code) };
}

export function report(
  findings: readonly ShownFinding[],
  format: CheckOptions['format'],
  colours: Colors,
): string {
  const lines = (write: (finding: ShownFinding) => string): string =>
    findings.map(finding => `${write(finding)}\n`).join('');
  switch (format) {
    case 'text':
      return lines(finding => codeFrame(finding, colours));
    case 'concise':
      return lines(finding => conciseLine(finding, colours));
    case 'github':
      return lines(githubAnnotation);
    case 'sarif':
      return `${plainJson(sarifLog(findings, describeRule))}\n`;
    case 'json':
      return `${plainJson(findings.map(jsonOf))}\n`;
  }
}

const NOUNS: readonly (readonly [Severity, string])[] = [
  ['error', 'error'],
  ['warning', 'warning'],
  ['info', 'note'],
  ['hint', 'hint'],
];

interface Run {
  readonly files: number;
  /** Every check came to a verdict. */
  readonly isComplete: boolean;
  readonly hasFixed: boolean;
}

export function summary(
  findings: readonly ShownFinding[],
  { files, isComplete, hasFixed }: Run,
): string {
  const checked = `Checked ${counted(files, 'file')}${isComplete ? '' : ', but not in full'}`;
  const example = findings.find(finding => finding.severity === 'error') ?? findings[0];
  if (!example) return isComplete ? `${checked}: no problems.` : `${checked}.`;
  const counts = NOUNS.flatMap(([severity, noun]) => {
    const { length } = findings.filter(finding => finding.severity === severity);
    return length > 0 ? [counted(length, noun)] : [];
  });
  const fixable = hasFixed ? 0 : findings.filter(finding => finding.safeEdits).length;
  const offer = fixable > 0 ? ` ${fixable} can be fixed with --fix.` : '';
  return [
    `${checked}: ${counts.join(', ')}.${offer}`,
    `To read about a rule, run \`udl explain ${example.code}\`.`,
  ].join('\n');
}

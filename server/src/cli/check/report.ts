import type { Colors } from 'picocolors/types';
import type { Severity } from '../../diagnostics/rule';
import { ruleOf } from '../../analysis/rules';
import { rulePage } from '../../diagnostics/rule-page';
import { codeFrame, describePlace, paintOf } from '../code-frame';
import type { Finding } from '../finding';
import { githubAnnotation } from '../github';
import { plainJson, plainLine } from '../plain-text';
import { sarifLog, type RuleDescription } from '../sarif';
import { counted } from '../terminal';
import type { CheckOptions } from './command';

const conciseLine = (finding: Finding, colours: Colors): string =>
  `${describePlace(finding)}: ${paintOf(finding.severity, colours)(`${finding.severity}[${finding.code}]`)}: ${plainLine(finding.message)}`;

const jsonOf = ({ file, range, severity, code, group, message, fixes }: Finding): object => ({
  file,
  range,
  severity,
  code,
  group,
  message,
  fixes,
});

function describeRule(code: string): RuleDescription {
  const rule = ruleOf(code);
  return rule ? { summary: rule.summary, page: rulePage(rule) } : { summary: code };
}

export function report(
  findings: readonly Finding[],
  format: CheckOptions['format'],
  colours: Colors,
): string {
  const lines = (write: (finding: Finding) => string): string =>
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
  findings: readonly Finding[],
  { files, isComplete, hasFixed }: Run,
): string {
  const checked = `Checked ${counted(files, 'file')}${isComplete ? '' : ', but not in full'}`;
  if (findings.length === 0) return isComplete ? `${checked}: no problems.` : `${checked}.`;
  const counts = NOUNS.flatMap(([severity, noun]) => {
    const { length } = findings.filter(finding => finding.severity === severity);
    return length > 0 ? [counted(length, noun)] : [];
  });
  const fixable = hasFixed ? 0 : findings.filter(finding => finding.safeEdits).length;
  const { code } = findings.find(finding => finding.severity === 'error') ?? findings[0]!;
  return [
    `${checked}: ${counts.join(', ')}.${fixable > 0 ? ` ${fixable} can be fixed with --fix.` : ''}`,
    `To read about a rule, run \`udl explain ${code}\`.`,
  ].join('\n');
}

import { MAX_FINDINGS_PER_FILE } from '../base/limits';
import type { Location } from '../base/ranges';
import type { Project } from '../project/project';
import { isLanguage } from '../uniffi/targets';
import type { Diagnostic } from './diagnostic';
import type { Rule, Severity } from './rule';
import { limitExceeded } from './tool-rules';

/** The severity that a finding is shown with, or undefined if it is not shown. */
export function severityOf(
  rule: Rule,
  project: Project,
  proposed?: Severity,
): Severity | undefined {
  if (rule.group === 'udl') return 'error';
  if (isLanguage(rule.group) && !project.targets.includes(rule.group)) return undefined;
  const { rules } = project.settings;
  const stated = rules && Object.hasOwn(rules, rule.code) ? rules[rule.code] : undefined;
  if (stated) return stated === 'off' ? undefined : stated;
  if (rule.level === 'off') return undefined;
  const severity = proposed ?? rule.level;
  const isForGuessedTarget = project.targetsGuessed && isLanguage(rule.group);
  return severity === 'error' && isForGuessedTarget ? 'warning' : severity;
}

/** A finding that is on no syntax node: none if its rule is off. */
export function diagnosticAt(
  rule: Rule,
  project: Project,
  { path, start, end }: Location,
  message: string,
  fixes?: Diagnostic['fixes'],
): Diagnostic[] {
  const severity = severityOf(rule, project);
  return severity
    ? [{ path, start, end, code: rule.code, group: rule.group, severity, message, fixes }]
    : [];
}

/** Cuts a file's findings at the limit, and says so where the first that is cut would be. */
export function limitFindings(project: Project, diagnostics: Diagnostic[]): Diagnostic[] {
  const firstHidden = diagnostics[MAX_FINDINGS_PER_FILE];
  if (!firstHidden) return diagnostics;
  const message =
    `This file has more than ${MAX_FINDINGS_PER_FILE} findings, which is this tool's limit. ` +
    'The rest are not shown.';
  return [
    ...diagnostics.slice(0, MAX_FINDINGS_PER_FILE),
    ...diagnosticAt(limitExceeded, project, firstHidden, message),
  ];
}

import type { Location } from '../base/ranges';
import type { Project } from '../project/project';
import { isLanguage } from '../uniffi/targets';
import type { Diagnostic } from './diagnostic';
import type { Rule, Severity } from './rule';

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

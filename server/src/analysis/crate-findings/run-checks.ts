/** Runs the checks of a whole crate once, and turns what they report into diagnostics. */
import { MAX_FINDINGS_PER_FILE } from '../../base/limits';
import { isRustPath } from '../../base/paths';
import type { Location } from '../../base/ranges';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { canIgnore } from '../../diagnostics/ignore-directive';
import { severityOf } from '../../diagnostics/levels';
import type { Rule } from '../../diagnostics/rule';
import { addIgnoreComment, isIgnoredInRust } from '../../rust/checks/ignore-comments';
import type { CrateCheck, CrateCheckContext } from '../../scaffolding/crate-check';
import { ignoreFix, isIgnored } from '../../udl/checks/ignore-comments';
import { locateEdits } from '../../udl/model/edits';
import type { Model } from '../../udl/model/model';
import type { Span } from '../../udl/syntax/tree';

export type CrateInputs = Omit<CrateCheckContext, 'isActive' | 'isWanted' | 'report'>;

export interface CrateFinding {
  readonly diagnostic: Diagnostic;
  /** For a finding in UDL: where it starts. By this it follows edits elsewhere in the file. */
  readonly start?: Span;
}

function inUdl(
  diagnostic: Diagnostic,
  rule: Rule,
  { model, start }: { model: Model; start: Span },
): CrateFinding | undefined {
  if (isIgnored(rule, start)) return undefined;
  const ignore: Diagnostic['ignore'] = () => {
    const fix = ignoreFix(rule, start);
    return fix && { ...fix, edits: locateEdits(model, fix.edits) };
  };
  return { diagnostic: { ...diagnostic, ignore }, start };
}

function inRust(diagnostic: Diagnostic, rule: Rule, text: string): CrateFinding | undefined {
  if (!canIgnore(rule)) return { diagnostic };
  const file = { path: diagnostic.path, text, declarations: [] };
  if (isIgnoredInRust(file, rule.code, diagnostic.start)) return undefined;
  const ignore: Diagnostic['ignore'] = () => ({
    title: `Ignore \`${rule.code}\` here`,
    edits: [addIgnoreComment(file, diagnostic.start, rule.code)],
  });
  return { diagnostic: { ...diagnostic, ignore } };
}

function udlStartOf({ interfaces }: CrateInputs, { path, start }: Location) {
  for (const { unit } of interfaces) {
    const file = unit.model.files.find(candidate => candidate.path === path);
    const span = file?.tree.spanAt(start);
    if (span) return { model: unit.model, start: span };
  }
  return undefined;
}

/** Undefined for a finding that an ignore comment silences. */
function withIgnoring(
  inputs: CrateInputs,
  diagnostic: Diagnostic,
  rule: Rule,
): CrateFinding | undefined {
  const udlStart = udlStartOf(inputs, diagnostic);
  if (udlStart) return inUdl(diagnostic, rule, udlStart);
  const { path } = diagnostic;
  const source = isRustPath(path) ? inputs.workspace.sources.peek(path) : undefined;
  return source ? inRust(diagnostic, rule, source.text) : { diagnostic };
}

/** With `onlyPath`, gives just the findings in that file. */
export async function runCrateChecks(
  checks: readonly CrateCheck[],
  inputs: CrateInputs,
  onlyPath?: string,
): Promise<CrateFinding[]> {
  const { project } = inputs;
  const findings: CrateFinding[] = [];
  const countsByPath = new Map<string, number>();
  const isWanted = ({ path }: Pick<Location, 'path'>): boolean =>
    onlyPath === undefined || path === onlyPath;
  const context: CrateCheckContext = {
    ...inputs,
    isActive: rule => severityOf(rule, project) !== undefined,
    isWanted,
    report(rule, { path, start, end }, message, details = {}) {
      if (!isWanted({ path })) return;
      const severity = severityOf(rule, project, details.severity);
      const count = countsByPath.get(path) ?? 0;
      // One past the limit is kept, so that the limit is reported.
      if (!severity || count > MAX_FINDINGS_PER_FILE) return;
      const { code, group } = rule;
      const { related, fixes } = details;
      const diagnostic = { path, start, end, code, group, severity, message, related, fixes };
      const finding = withIgnoring(inputs, diagnostic, rule);
      if (!finding) return;
      findings.push(finding);
      countsByPath.set(path, count + 1);
    },
  };
  for (const { rules, check } of checks) {
    if (rules.some(context.isActive)) await check(context);
  }
  return findings;
}

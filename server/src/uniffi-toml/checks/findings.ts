import type { Range } from '../../base/ranges';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { diagnosticAt, severityOf } from '../../diagnostics/levels';
import type { Rule, Severity } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import type { TomlDocument } from '../../project/toml';

export interface Replacement extends Range {
  readonly title: string;
  readonly text: string;
  readonly safe?: boolean;
}

interface Details {
  readonly fixes?: readonly Replacement[];
  readonly severity?: Severity;
  readonly unnecessary?: boolean;
}

export const respell = (range: Range, text: string): Replacement => ({
  title: `Change to \`${text}\``,
  start: range.start,
  end: range.end,
  text,
});

/** Gathers the findings in one uniffi.toml. */
export class Findings {
  readonly all: Diagnostic[] = [];

  constructor(
    readonly project: Project,
    readonly config: TomlDocument,
  ) {}

  report(
    rule: Rule,
    range: Range,
    message: string,
    { fixes = [], severity, unnecessary }: Details = {},
  ): void {
    const { path } = this.config;
    const located = fixes.map(({ title, safe, start, end, text }) => ({
      title,
      safe,
      edits: [{ path, start, end, text }],
    }));
    for (const found of diagnosticAt(
      rule,
      this.project,
      { path, start: range.start, end: range.end },
      message,
      () => located,
    )) {
      this.all.push({ ...found, severity: severityOf(rule, this.project, severity)!, unnecessary });
    }
  }
}

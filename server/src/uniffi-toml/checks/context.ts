/** What the checks of one uniffi.toml share, and how they report. */
import type { AST } from 'toml-eslint-parser';
import type { TextEdit } from '../../base/edits';
import type { Range } from '../../base/ranges';
import { tableAt, valueAt, type Table } from '../../base/tables';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { severityOf } from '../../diagnostics/levels';
import type { Rule, Severity } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import type { TomlDocument } from '../../project/toml';

/** A fix that is one edit in uniffi.toml. */
export interface ConfigFix extends TextEdit {
  readonly title: string;
}

interface Details {
  readonly fixes?: readonly ConfigFix[];
  /** In place of the rule's own level, unless the user has set one. */
  readonly severity?: Severity;
  /** Editors fade the text. */
  readonly unnecessary?: boolean;
}

export const rangeOf = ({ range: [start, end] }: AST.TOMLNode): Range => ({ start, end });

export const changeTo = ({ start, end }: Range, text: string): ConfigFix => ({
  title: `Change to \`${text}\``,
  start,
  end,
  text,
});

export class ConfigCheckContext {
  readonly diagnostics: Diagnostic[] = [];

  constructor(
    readonly project: Project,
    readonly config: TomlDocument,
  ) {}

  valueAt(keys: readonly string[]): unknown {
    return valueAt(this.config.value, ...keys);
  }

  tableAt(keys: readonly string[]): Table | undefined {
    return tableAt(this.config.value, ...keys);
  }

  /** Whether the table that holds the last of these keys has a key of this name too. */
  hasKeyBeside(keys: readonly string[], name: string): boolean {
    return this.valueAt([...keys.slice(0, -1), name]) !== undefined;
  }

  report(rule: Rule, range: Range, message: string, details: Details = {}): void {
    const severity = severityOf(rule, this.project, details.severity);
    if (!severity) return;
    const { path } = this.config;
    const drafts = details.fixes ?? [];
    const fixes = drafts.map(({ title, ...edit }) => ({ title, edits: [{ path, ...edit }] }));
    this.diagnostics.push({
      path,
      start: range.start,
      end: range.end,
      code: rule.code,
      group: rule.group,
      severity,
      message,
      fixes: () => fixes,
      unnecessary: details.unnecessary,
    });
  }
}

/** The facade's part for findings and their fixes. */
import { applyEdits, editsByPath, type FileEdit } from '../base/edits';
import { isProjectFile, isRustPath } from '../base/paths';
import type { Diagnostic, Fix, FixContext } from '../diagnostics/diagnostic';
import { diagnosticAt } from '../diagnostics/levels';
import type { Rule } from '../diagnostics/rule';
import { rulePage } from '../diagnostics/rule-page';
import { unusedFile } from '../diagnostics/tool-rules';
import type { RunOptions } from '../generators/builtin/safety-net';
import type { Sources } from '../project/files/sources';
import { filesWithExports } from '../rust/checks/check-exports';
import { mayHideExports } from '../rust/lowering';
import { losesComment } from '../rust/source/lost-comments';
import { declarationsFor } from './declaring/unknown-types';
import { fixAll, type Fixed } from './fix-all';
import { describeGaps } from './libraries/gaps';
import { metadataOf } from './libraries/metadata';
import { RULE_BOOK } from './rules';
import type { AnalysisState, GeneratorVerdict } from './state';

export type { Fix } from '../diagnostics/diagnostic';
export type { Group, Severity } from '../diagnostics/rule';
export type { Fixed } from './fix-all';

/** A diagnostic as plain data, which outlasts changes of the workspace. */
export type Finding = Omit<Diagnostic, 'fixes' | 'ignore'>;

export interface FindingWithFixes extends Finding {
  /** The likeliest first. */
  readonly fixes: readonly Fix[];
  /** The edit that adds an ignore comment, where the rule can be ignored. */
  readonly ignore?: Fix;
}

export interface FindingsQuery {
  readonly path: string;
  /**
   * The file itself, as UDL or as Rust, or the other files that wire up its crate. A finding in
   * Rust can come from both.
   */
  readonly of: 'udl' | 'rust' | 'project-files';
}

export interface FixesQuery extends FindingsQuery {
  /** Picks the findings whose fixes are wanted. */
  readonly select?: <Item extends Finding>(findings: Item[]) => Item[];
}

/** What could not be seen of a crate's proc-macro exports. */
export interface Unseen {
  /** One sentence. */
  readonly description: string;
  /** Whole exports may be missing, and so be unchecked. */
  readonly mayHideExports: boolean;
}

export type RuleSummary = Pick<Rule, 'code' | 'group' | 'level' | 'summary'>;

export const allRules = (): readonly RuleSummary[] => RULE_BOOK.rules;

export const findRule = (code: string): RuleSummary | undefined => RULE_BOOK.find(code);

/** A rule's page, in Markdown. */
export function pageOfRule(code: string): string | undefined {
  const rule = RULE_BOOK.find(code);
  return rule && rulePage(rule);
}

/** The edits of a finding's first fix, if it is safe and stays in the finding's own file. */
export function safeEditsOf({ path, fixes }: FindingWithFixes): readonly FileEdit[] | undefined {
  const [first] = fixes;
  return first?.safe && first.edits.every(edit => edit.path === path) ? first.edits : undefined;
}

/** A fix of UDL puts back any comment that it would swallow. One of Rust is withheld. */
function losesRustComment({ edits }: Fix, sources: Sources): boolean {
  const newText = edits.map(edit => edit.text).join('');
  return [...editsByPath(edits)].some(([path, inFile]) => {
    const source = isRustPath(path) ? sources.peek(path) : undefined;
    return source !== undefined && losesComment(source.text, inFile, newText);
  });
}

function withFixes(
  diagnostic: Diagnostic,
  context: FixContext,
  sources: Sources,
): FindingWithFixes {
  const fixes = diagnostic.fixes?.(context) ?? [];
  return {
    ...diagnostic,
    fixes: fixes.filter(fix => !losesRustComment(fix, sources)),
    ignore: diagnostic.ignore?.(),
  };
}

export class Findings {
  constructor(private readonly state: AnalysisState) {}

  /** For UDL this waits for nothing slow, and is the keystroke path. Rust waits for its crate. */
  find(query: FindingsQuery): Promise<Finding[]> {
    return this.diagnose(query);
  }

  async findWithFixes(query: FixesQuery): Promise<FindingWithFixes[]> {
    const { select = findings => findings } = query;
    // Fixes need the neighbouring crates, which a clean file should not wait for.
    const selected = select(await this.diagnose(query));
    if (selected.length === 0) return [];
    const withDeclarations = await declarationsFor(this.state, query.path, selected);
    const context = await this.state.fixContext(query.path);
    return select(await this.diagnose(query))
      .map(diagnostic => withFixes(diagnostic, context, this.state.workspace.sources))
      .map(finding => ({ ...finding, fixes: withDeclarations(finding, finding.fixes) }));
  }

  /** Waits for the crate's Rust, without which `find` gives no findings on the Rust side. */
  prepare(path: string): Promise<void> {
    return this.state.prepare(path);
  }

  /** Hears when work in the background has changed what `find` would give. */
  onBackgroundResult(listener: () => void): void {
    this.state.onBackgroundResult(listener);
  }

  /** A file's text after its safe fixes. Those of a TOML file go one at a time. Changes nothing. */
  async fixAll(path: string): Promise<Fixed> {
    if (!isProjectFile(path)) return fixAll(this.state, path);
    const findings = await this.findWithFixes({ path, of: 'project-files' });
    const { text } = await this.state.workspace.sources.read(path);
    const ownFindings = findings.filter(finding => finding.path === path);
    const edits = ownFindings.map(safeEditsOf).findLast(safe => safe !== undefined);
    return edits ? { text: applyEdits(text, edits), count: 1 } : { text, count: 0 };
  }

  /** The Rust files in which a file's crate exports anything. None if it does not use UniFFI. */
  async rustFilesToCheck(path: string): Promise<string[]> {
    const library = await this.state.libraries.settledIfUsed(path);
    return library ? filesWithExports(library.api) : [];
  }

  /** For a file's crate. Undefined if all was seen, and for a crate that exports by UDL alone. */
  async unseenIn(path: string): Promise<Unseen | undefined> {
    const own = (await this.state.libraries.settledIfUsed(path))?.own;
    if (!own || (own.udl && own.exports.items.length === 0)) return undefined;
    const gaps = [...own.exports.gaps, ...metadataOf(own).gaps];
    const description = describeGaps(gaps);
    return description === undefined
      ? undefined
      : { description, mayHideExports: gaps.some(mayHideExports) };
  }

  /** One file of each interface that these make up, and that can be read. */
  async interfacesAmong(paths: readonly string[]): Promise<string[]> {
    const units = await this.state.workspace.interfaces(paths);
    return units.filter(unit => !unit.source.fault).map(unit => unit.path);
  }

  /** Runs UniFFI on an interface that our checks accept; `find` then includes its refusal. */
  runGenerator(path: string, options?: RunOptions): Promise<GeneratorVerdict> {
    return this.state.runGenerator(path, options);
  }

  /** The finding for a file that was passed over, since no build reads it. */
  async forUnusedFile(path: string, reason: string): Promise<Finding[]> {
    const project = await this.state.workspace.project(path);
    const message = `No build reads this file, so it was not checked. ${reason}`;
    return diagnosticAt(unusedFile, project, { path, start: 0, end: 0 }, message);
  }

  private diagnose({ path, of }: FindingsQuery): Promise<Diagnostic[]> {
    switch (of) {
      case 'udl':
        return this.state.diagnostics(path);
      case 'rust':
        return this.state.rustDiagnostics(path);
      case 'project-files':
        return this.state.projectDiagnostics(path);
    }
  }
}

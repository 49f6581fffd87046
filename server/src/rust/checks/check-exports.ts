/** Runs the checks that read the model in api/ on what one Rust file exports. */
import {
  childrenOf,
  isCertain,
  perDefinition,
  type Definition,
  type Element,
  type JoinedApi,
} from '../../api';
import { MAX_FINDINGS_PER_FILE } from '../../base/limits';
import { compareRanges, type Location } from '../../base/ranges';
import {
  cappedSeverity,
  runApiCheck,
  type ApiCheck,
  type ApiCheckContext,
} from '../../diagnostics/api-check';
import type { Diagnostic } from '../../diagnostics/diagnostic';
import { canIgnore, whyUnused } from '../../diagnostics/ignore-directive';
import { diagnosticAt, severityOf } from '../../diagnostics/levels';
import type { Rule } from '../../diagnostics/rule';
import type { RuleBook } from '../../diagnostics/rule-book';
import { unusedIgnore } from '../../diagnostics/tool-rules';
import type { Project } from '../../project/project';
import type { CrateExports } from '../exports/items';
import { isRustAnchor, isWrittenInRust } from '../lowering';
import {
  addIgnoreComment,
  ignoreCommentsIn,
  removeCode,
  type ExportingFile,
  type IgnoreComment,
} from './ignore-comments';

export interface ExportsCheck {
  readonly path: string;
  /** The text that the exports were read from. */
  readonly text: string;
  readonly api: JoinedApi;
  readonly exports: CrateExports;
  readonly project: Project;
  readonly checks: readonly ApiCheck[];
  readonly ruleBook: RuleBook;
}

const withDescendants = (element: Element): Element[] => [
  element,
  ...childrenOf(element).flatMap(withDescendants),
];

/** A type's methods may be in other files than the type. */
const rustDeclarationsOf = perDefinition((definition): readonly Location[] =>
  withDescendants(definition)
    .filter(isWrittenInRust)
    .map(element => element.origin.declaration().locate()),
);

function definitionsIn({ api, path }: ExportsCheck): Definition[] {
  const isInFile = (definition: Definition): boolean =>
    rustDeclarationsOf(definition).some(location => location.path === path);
  return api.touchedByAdditions.filter(isInFile);
}

function exportingFileOf(check: ExportsCheck, definitions: readonly Definition[]): ExportingFile {
  const { path, text, exports } = check;
  const impls = exports.items.flatMap(item => (item.kind === 'impl' ? item.location : []));
  const declarations = [...impls, ...definitions.flatMap(rustDeclarationsOf)]
    .filter(location => location.path === path)
    .sort((first, second) => first.start - second.start || second.end - first.end);
  return { path, text, declarations };
}

const isActiveIn =
  (project: Project) =>
  (rule: Rule): boolean =>
    severityOf(rule, project) !== undefined;

function runChecks(
  check: ExportsCheck,
  definitions: readonly Definition[],
  file: ExportingFile,
): Diagnostic[] {
  const { api, project, path } = check;
  const diagnostics: Diagnostic[] = [];
  const context: ApiCheckContext = {
    api,
    project,
    version: project.version,
    isActive: isActiveIn(project),
    renameInRust: () => [],
    report(rule, anchor, message, { fixes, related, severity: proposed } = {}) {
      const severity = severityOf(rule, project, cappedSeverity(project, rule, proposed));
      const location = isRustAnchor(anchor) ? anchor.locate() : undefined;
      if (!severity || location?.path !== path) return;
      const { code, group } = rule;
      const ignore: Diagnostic['ignore'] = () => ({
        title: `Ignore \`${code}\` here`,
        edits: [addIgnoreComment(file, location.start, code)],
      });
      diagnostics.push({
        ...location,
        code,
        group,
        severity,
        message,
        related: related?.map(note => ({ ...note.at.locate(), message: note.message })),
        // Rust is changed only by a fix that the user has chosen.
        fixes: () => fixes?.().map(fix => ({ ...fix, safe: false })) ?? [],
        ignore: canIgnore(rule) ? ignore : undefined,
      });
    },
  };
  const activeChecks = check.checks.filter(({ rules }) => rules.some(context.isActive));
  for (const definition of definitions.filter(isCertain)) {
    if (diagnostics.length > MAX_FINDINGS_PER_FILE) break;
    for (const active of activeChecks) runApiCheck(active, definition, context);
  }
  return diagnostics;
}

function unusedCode(
  check: ExportsCheck,
  file: ExportingFile,
  comment: IgnoreComment,
  code: string,
): Diagnostic[] {
  const { project, ruleBook, path } = check;
  const message = whyUnused(code, isActiveIn(project), ruleBook);
  if (message === undefined) return [];
  const fix = { title: `Stop ignoring \`${code}\``, edits: [removeCode(file, comment, code)] };
  const location = { path, start: comment.start, end: comment.end };
  const found = diagnosticAt(unusedIgnore, project, location, message, () => [fix]);
  return found.map(diagnostic => ({ ...diagnostic, unnecessary: true }));
}

/** Other features, or a syntax error, may be all that keeps a finding away from a comment. */
function coversCertainExport(
  { scope }: IgnoreComment,
  definitions: readonly Definition[],
  path: string,
): boolean {
  const covered = definitions.flatMap(withDescendants).filter(element => {
    const head = isWrittenInRust(element) ? element.origin.head().locate() : undefined;
    return head?.path === path && scope.start <= head.start && head.start <= scope.end;
  });
  return covered.length > 0 && covered.every(isCertain);
}

/** In order, and at most a few more than the limit. */
export function checkExports(check: ExportsCheck): Diagnostic[] {
  const definitions = definitionsIn(check);
  const file = exportingFileOf(check, definitions);
  const found = runChecks(check, definitions, file);
  const silenced = new Set<Diagnostic>();
  const unused: Diagnostic[] = [];
  for (const comment of ignoreCommentsIn(file)) {
    const { start, end } = comment.scope;
    const inScope = found.filter(
      other => other.ignore && start <= other.start && other.start <= end,
    );
    for (const code of comment.codes) {
      const matching = inScope.filter(diagnostic => diagnostic.code === code);
      for (const diagnostic of matching) silenced.add(diagnostic);
      if (matching.length === 0 && coversCertainExport(comment, definitions, check.path)) {
        unused.push(...unusedCode(check, file, comment, code));
      }
    }
  }
  return [...found.filter(diagnostic => !silenced.has(diagnostic)), ...unused].sort(compareRanges);
}

/** The Rust files in which anything of an API is written. */
export function filesWithExports(api: JoinedApi): string[] {
  const declarations = api.touchedByAdditions.flatMap(rustDeclarationsOf);
  return [...new Set(declarations.map(location => location.path))].sort();
}

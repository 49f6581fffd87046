/** Runs the checks that read the model in api/ on the definitions of a UDL file. */
import { isCertain } from '../../api';
import { getOrCreate } from '../../base/collections';
import type { FileEdit } from '../../base/edits';
import type { ApiCheck, ApiCheckContext } from '../../diagnostics/api-check';
import type { Rule, Severity } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import { apiOf, spanOf, syntaxOf } from '../lowering';
import type { Item } from '../syntax/tree';
import type { Check, CheckContext } from './check';

export interface ApiCheckOptions<Rust> {
  readonly checks: readonly ApiCheck[];
  readonly renameInRust: (context: CheckContext<Rust>, item: Item, name: string) => FileEdit[];
}

/** The rules were proved on the supported releases. Another may generate other code. */
function cappedSeverity(project: Project, rule: Rule, proposed?: Severity): Severity | undefined {
  const isSupportedRelease = project.versionOrigin.found === project.version;
  const isError = (proposed ?? rule.level) === 'error';
  return isError && !isSupportedRelease ? 'warning' : proposed;
}

function apiContext<Rust>(
  context: CheckContext<Rust>,
  options: ApiCheckOptions<Rust>,
): ApiCheckContext {
  const { project, version, isActive } = context;
  return {
    api: apiOf(context),
    project,
    version,
    isActive,
    report(rule, anchor, message, { fixes, related, severity } = {}) {
      const span = spanOf(anchor);
      if (!span) throw new Error(`\`${rule.code}\` was reported outside the checked definition.`);
      context.report(rule, span, message, {
        fixes,
        // A span stays right when an edit moves its piece, and a location does not.
        related: related?.map(note => ({ ...note, at: spanOf(note.at) ?? note.at.locate() })),
        severity: cappedSeverity(project, rule, severity),
      });
    },
    renameInRust(element, name) {
      const item = syntaxOf(element);
      return item ? options.renameInRust(context, item, name) : [];
    },
  };
}

export function apiChecksOnUdl<Rust>(options: ApiCheckOptions<Rust>): Check<Rust> {
  const activeByProject = new WeakMap<Project, readonly ApiCheck[]>();
  const activeChecks = ({ project, isActive }: CheckContext): readonly ApiCheck[] =>
    getOrCreate(activeByProject, project, () =>
      options.checks.filter(check => check.rules.some(isActive)),
    );
  return {
    rules: [...new Set(options.checks.flatMap(check => check.rules))],
    definition(node, udlContext) {
      const definitions = apiOf(udlContext).lower(node).filter(isCertain);
      const context = apiContext(udlContext, options);
      for (const check of activeChecks(udlContext)) {
        for (const definition of definitions) check.definition(definition, context);
      }
    },
  };
}

/** Runs the checks that read the model in api/ on the definitions of a UDL file. */
import { isCertain, type JoinedApi } from '../../api';
import { getOrCreate } from '../../base/collections';
import type { FileEdit } from '../../base/edits';
import { cappedSeverity, type ApiCheck, type ApiCheckContext } from '../../diagnostics/api-check';
import type { Project } from '../../project/project';
import { apiOf, spanOf, syntaxOf } from '../lowering';
import type { Item } from '../syntax/tree';
import type { Check, CheckContext } from './check';

export interface ApiCheckOptions<Rust> {
  readonly checks: readonly ApiCheck[];
  /** Whether the checks see what the crate exports with proc-macros too. */
  readonly scope: 'udl' | 'crate';
  readonly renameInRust: (context: CheckContext<Rust>, item: Item, name: string) => FileEdit[];
}

const joinedApiFor = <Rust>(
  context: CheckContext<Rust>,
  options: ApiCheckOptions<Rust>,
): JoinedApi | undefined => (options.scope === 'crate' ? context.crateApi : undefined);

function apiContext<Rust>(
  context: CheckContext<Rust>,
  options: ApiCheckOptions<Rust>,
): ApiCheckContext {
  const { project, version, isActive } = context;
  const joined = joinedApiFor(context, options);
  return {
    api: joined ?? apiOf(context),
    project,
    version,
    isActive,
    report(rule, anchor, message, { fixes, related, severity } = {}) {
      const span = spanOf(anchor);
      // A method that Rust adds to a type of the UDL is checked with its Rust file.
      if (!span && joined) return;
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
      const own = apiOf(udlContext).lower(node).filter(isCertain);
      const definitions = joinedApiFor(udlContext, options)?.fromBase(own) ?? own;
      const context = apiContext(udlContext, options);
      for (const check of activeChecks(udlContext)) {
        for (const definition of definitions) check.definition(definition, context);
      }
    },
  };
}

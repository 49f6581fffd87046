/** Runs the checks that read the model in api/ on the definitions of a UDL file. */
import {
  certainElementsIn,
  definitionOf,
  isCertain,
  type Definition,
  type Element,
  type JoinedApi,
} from '../../api';
import { getOrCreate } from '../../base/collections';
import type { FileEdit } from '../../base/edits';
import {
  cappedSeverity,
  runApiCheck,
  type ApiCheck,
  type ApiCheckContext,
} from '../../diagnostics/api-check';
import type { Project } from '../../project/project';
import { apiOf, spanOf, syntaxOf } from '../lowering';
import type * as syntax from '../syntax/tree';
import type { Check, CheckContext } from './check';

export interface ApiCheckOptions<Rust> {
  readonly checks: readonly ApiCheck[];
  /** Whether the checks see what the crate exports with proc-macros too. */
  readonly scope: 'udl' | 'crate';
  readonly renameInRust: (
    context: CheckContext<Rust>,
    item: syntax.Item,
    name: string,
  ) => FileEdit[];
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

function definitionsOf<Rust>(
  node: syntax.Definition,
  context: CheckContext<Rust>,
  options: ApiCheckOptions<Rust>,
): readonly Definition[] {
  const own = apiOf(context).lower(node).filter(isCertain);
  return joinedApiFor(context, options)?.fromBase(own) ?? own;
}

/** The element of a member of a type, and those inside it. */
function certainElementsOfMember(member: syntax.Member, context: CheckContext): readonly Element[] {
  if (member.parent.kind === 'namespace') return [];
  const element = apiOf(context).elementOf(member);
  return element && isCertain(definitionOf(element)) ? certainElementsIn(element) : [];
}

export function apiChecksOnUdl<Rust>(options: ApiCheckOptions<Rust>): Check<Rust> {
  const activeByProject = new WeakMap<Project, readonly ApiCheck[]>();
  const activeChecks = ({ project, isActive }: CheckContext): readonly ApiCheck[] =>
    getOrCreate(activeByProject, project, () =>
      options.checks.filter(check => check.rules.some(isActive)),
    );
  const contexts = new WeakMap<CheckContext<Rust>, ApiCheckContext>();
  const contextFor = (udlContext: CheckContext<Rust>): ApiCheckContext =>
    getOrCreate(contexts, udlContext, () => apiContext(udlContext, options));
  return {
    rules: [...new Set(options.checks.flatMap(check => check.rules))],
    definition(node, udlContext) {
      const context = contextFor(udlContext);
      for (const definition of definitionsOf(node, udlContext, options)) {
        for (const check of activeChecks(udlContext)) {
          // A type's members are left to `member`. A function is a definition of its own.
          if (definition.kind === 'function') {
            runApiCheck(check, definition, context);
          } else {
            check.definition?.(definition, context);
            check.element?.(definition, context);
          }
        }
      }
    },
    member(member, udlContext) {
      const context = contextFor(udlContext);
      const elements = certainElementsOfMember(member, udlContext);
      for (const { element: checkElement } of activeChecks(udlContext)) {
        if (!checkElement) continue;
        for (const element of elements) checkElement(element, context);
      }
    },
  };
}

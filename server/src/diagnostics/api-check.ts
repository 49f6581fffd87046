/** A check that reads only the model in api/, and so works for any front end. */
import {
  certainElementsOf,
  type Anchor,
  type Api,
  type Definition,
  type Element,
  type SourceFix,
} from '../api';
import { withDeletionsJoined, type FileEdit } from '../base/edits';
import type { Project } from '../project/project';
import type { Version } from '../uniffi/versions';
import type { Rule, Severity } from './rule';

export interface ApiFix extends SourceFix {
  /** The one right answer: applied unseen by "fix all" and `udl check --fix`. */
  readonly safe?: boolean;
}

export interface ApiDetails {
  /** The likeliest first. Runs only when asked, so it may read the whole API. */
  readonly fixes?: () => readonly ApiFix[];
  readonly related?: readonly { readonly at: Anchor; readonly message: string }[];
  /** In place of the rule's own level, unless the user has set one. */
  readonly severity?: Severity;
}

export interface ApiCheckContext {
  readonly api: Api;
  readonly project: Project;
  readonly version: Version;
  /** Whether a finding of this rule would be shown: its target is in use, and it is not off. */
  readonly isActive: (rule: Rule) => boolean;
  /** The anchor must be in the definition that is being checked. */
  readonly report: (rule: Rule, anchor: Anchor, message: string, details?: ApiDetails) => void;
  /** Renames the Rust declaration that stands behind an element of the UDL, if there is one. */
  readonly renameInRust: (element: Element, name: string) => readonly FileEdit[];
}

export interface ApiCheck {
  /** The check runs only where one of these is active. */
  readonly rules: readonly Rule[];
  /** Gets each certain definition. Runs again when that, or an answer of the `Api`, changes. */
  readonly definition?: (definition: Definition, context: ApiCheckContext) => void;
  /**
   * Gets each certain element, the definition too. Of what holds the element it may look only at
   * the name, the kind and the attributes. Then an edit of one method need not check the others.
   */
  readonly element?: (element: Element, context: ApiCheckContext) => void;
}

/** Runs both parts of a check on all of a definition. */
export function runApiCheck(
  check: ApiCheck,
  definition: Definition,
  context: ApiCheckContext,
): void {
  check.definition?.(definition, context);
  if (!check.element) return;
  for (const element of certainElementsOf(definition)) check.element(element, context);
}

export const withTitle = (title: string, fixes: readonly SourceFix[]): ApiFix[] =>
  fixes.map(fix => ({ ...fix, title }));

/** One fix made of several steps, or none if a step cannot be made. */
export function combineFixes(title: string, steps: readonly (readonly SourceFix[])[]): ApiFix[] {
  if (steps.some(step => step.length === 0)) return [];
  return [{ title, edits: withDeletionsJoined(steps.flat().flatMap(fix => fix.edits)) }];
}

/** The rules were proved on the supported releases. Another may generate other code. */
export function cappedSeverity(
  project: Project,
  rule: Rule,
  proposed?: Severity,
): Severity | undefined {
  const isSupportedRelease = project.versionOrigin.found === project.version;
  const isError = (proposed ?? rule.level) === 'error';
  return isError && !isSupportedRelease ? 'warning' : proposed;
}

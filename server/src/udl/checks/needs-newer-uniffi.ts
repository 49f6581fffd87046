/** The rule that several checks share for what only a later release of UniFFI allows. */
import { withNamespace } from '../../diagnostics/examples';
import type { Rule } from '../../diagnostics/rule';
import type { Project } from '../../project/project';
import { shortVersion, type Version } from '../../uniffi/versions';
import type { Span } from '../syntax/tree';
import type { CheckContext, FixDraft } from './check';

export const needsNewerUniffi: Rule = {
  code: 'needs-newer-uniffi',
  group: 'udl',
  level: 'error',
  summary: "Something is allowed only by a later UniFFI than the project's.",
  explanation:
    'The message names the first version that allows it. The status item shows which version is ' +
    'in use and where that came from; the `udl.uniffiVersion` setting and `--uniffi` override it.',
  wrong: withNamespace('[Remote]\ninterface Till {};'),
  right: withNamespace('interface Till {};'),
  exampleVersion: '0.28',
};

/** A use of something that UDL has not always had. */
export interface FeatureUse {
  readonly span: Span;
  /** Starts the sentence "… needs UniFFI 0.29". */
  readonly feature: string;
  readonly since: Version;
  readonly fixes?: () => FixDraft[];
}

/** Names the project's own version, which may be older than the one that the checks follow. */
export function tooNewMessage({ feature, since }: FeatureUse, project: Project): string {
  const found = shortVersion(project.versionOrigin.found);
  return `${feature} needs UniFFI ${shortVersion(since)}, and this project has ${found}.`;
}

export function reportTooNew(use: FeatureUse, { project, report }: CheckContext): void {
  report(needsNewerUniffi, use.span, tooNewMessage(use, project), { fixes: use.fixes });
}

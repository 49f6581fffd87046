/**
 * Marks a finding whose language is only assumed to be a target, and offers to record the real
 * ones.
 */
import { joinWithAnd } from '../base/wording';
import type { Project } from '../project/project';
import { recordTargetsEdit } from '../project/targets/record';
import { isLanguage, TARGET_TITLES, type Language } from '../uniffi/targets';
import type { Diagnostic, Fix } from './diagnostic';

function recordingFixes({ targets, manifests, crate }: Project, language: Language): Fix[] {
  if (!manifests || !crate) return [];
  const assumed = targets.filter(isLanguage);
  const others = assumed.filter(other => other !== language);
  const choices = [others, ...others.map(other => [other]), [language], assumed];
  return choices.flatMap(chosen => {
    const edit = recordTargetsEdit(manifests.own, chosen);
    const names = joinWithAnd(chosen.map(name => TARGET_TITLES[name]));
    const role = chosen.length === 1 ? 'the only target' : 'the targets';
    return edit ? [{ title: `Record ${names} as ${role} in Cargo.toml`, edits: [edit] }] : [];
  });
}

export function markIfAssumed(project: Project, diagnostic: Diagnostic): Diagnostic {
  const { group, message, fixes } = diagnostic;
  if (project.targetOrigin.source !== 'default' || !isLanguage(group)) return diagnostic;
  return {
    ...diagnostic,
    message: `${message} (${TARGET_TITLES[group]} is only assumed to be a target.)`,
    fixes: context => [...(fixes?.(context) ?? []), ...recordingFixes(project, group)],
  };
}

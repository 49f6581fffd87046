import { inlineCode } from '../base/markdown';
import type { ApiChange } from './comparison';
import { CHANGE_KINDS } from './table';

const SECTIONS = [
  ['breaking', 'Breaking changes'],
  ['added', 'Added'],
  ['changed', 'Changed'],
  ['removed', 'Removed'],
] as const;

/** Markdown, the breaking changes first. */
export function releaseNotes(changes: readonly ApiChange[]): string {
  if (changes.length === 0) return 'No API changes.\n';
  return SECTIONS.flatMap(([section, title]) => {
    const own = changes.filter(
      change => (change.breaking ? 'breaking' : CHANGE_KINDS[change.kind].section) === section,
    );
    return own.length > 0
      ? [
          `## ${title}\n\n${own.map(change => `- ${inlineCode(change.path)}: ${change.message}\n`).join('')}`,
        ]
      : [];
  }).join('\n');
}

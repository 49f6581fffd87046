import { inlineCode } from '../markdown';
import type { ApiChange } from './comparison';
import { CHANGE_KINDS } from './table';

/** A message's names stay code. Nothing outside them is the user's, but a name may itself hold a backtick, so the rest is made inert too. */
const sentence = (message: string): string =>
  message.split('`').map((part, index) => (index % 2 === 1 ? inlineCode(part) : part.replace(/[\\<>[\]*_&|~\r\n]|:(?=\/)|\.(?=\w)|@/g, '\\$&'))).join('');

const SECTIONS = [['breaking', 'Breaking changes'], ['added', 'Added'], ['changed', 'Changed'], ['removed', 'Removed']] as const;

/** Markdown, the breaking changes first. */
export function releaseNotes(changes: readonly ApiChange[]): string {
  if (changes.length === 0) return 'No API changes.\n';
  return SECTIONS.flatMap(([section, title]) => {
    const own = changes.filter(change => (change.breaking ? 'breaking' : CHANGE_KINDS[change.kind].section) === section);
    return own.length > 0 ? [`## ${title}\n\n${own.map(change => `- ${inlineCode(change.path)}: ${sentence(change.message)}\n`).join('')}`] : [];
  }).join('\n');
}

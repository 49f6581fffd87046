/** Writes changes as Markdown, the breaking ones first. */
import { groupBy } from '../base/collections';
import { inlineCode } from '../base/markdown';
import type { ApiChange } from './change';
import { changeKind, type ChangeKind } from './change-kinds';

type Section = ChangeKind['section'] | 'breaking' | 'unknown';

const HEADINGS: ReadonlyMap<Section, string> = new Map<Section, string>([
  ['breaking', 'Breaking changes'],
  ['unknown', 'Unknown'],
  ['added', 'Added'],
  ['changed', 'Changed'],
  ['removed', 'Removed'],
]);

function sectionOf({ unknown, breaking, kind }: ApiChange): Section {
  if (unknown) return 'unknown';
  return breaking ? 'breaking' : changeKind(kind).section;
}

const listItem = ({ path, message }: ApiChange): string => `- ${inlineCode(path)}: ${message}\n`;

export function releaseNotes(changes: readonly ApiChange[]): string {
  if (changes.length === 0) return 'No API changes.\n';
  const changesBySection = groupBy(changes, sectionOf);
  const sections: string[] = [];
  for (const [section, heading] of HEADINGS) {
    const list = changesBySection.get(section)?.map(listItem).join('');
    if (list) sections.push(`## ${heading}\n\n${list}`);
  }
  return sections.join('\n');
}

/** The rule reference, made from the rules themselves. */
import { RULE_BOOK } from '../../server/src/analysis/rules';
import type { Group, Rule } from '../../server/src/diagnostics/rule';
import { GROUP_MEANINGS, rulePage } from '../../server/src/diagnostics/rule-page';

const INTRODUCTION = `# Rules

<!-- Generated from the rules in server/src by \`npm run docs\`. -->

Each finding has a code and a group. \`udl explain CODE\` prints a rule's page, and in an editor the code links to it.
[Settings](settings.md) tells how to change a rule's level or ignore one finding.

A rule of a target's group runs only where that language is a target, and is at most a warning where the targets are guessed.
For faults that UniFFI accepts, the column **evidence** says whether a test in the slow suite shows the real compiler failing
(\`compiled\`) or the rule rests on reading UniFFI's source alone (\`reading\`).`;

function groupTable(group: Group, rules: readonly Rule[]): string {
  const withEvidence = rules.some(rule => rule.evidence);
  const row = (cells: string[], evidence: string): string =>
    `| ${[...cells, ...(withEvidence ? [evidence] : [])].join(' | ')} |`;
  const rows = rules.map(rule =>
    row(
      [`[${rule.code}](#${rule.code})`, rule.level, rule.summary.replaceAll('|', '\\|')],
      rule.evidence ?? '',
    ),
  );
  return [
    `## Group \`${group}\``,
    '',
    GROUP_MEANINGS[group],
    '',
    row(['code', 'level', 'finds'], 'evidence'),
    row(['---', '---', '---'], '---'),
    ...rows,
  ].join('\n');
}

export function rulesReference(): string {
  const groups = (Object.keys(GROUP_MEANINGS) as Group[]).map(group => ({
    group,
    rules: RULE_BOOK.rules
      .filter(rule => rule.group === group)
      .sort((a, b) => (a.code < b.code ? -1 : 1)),
  }));
  const tables = groups
    .filter(({ rules }) => rules.length > 0)
    .map(({ group, rules }) => groupTable(group, rules));
  return [
    INTRODUCTION,
    ...tables,
    '## The rules',
    groups.flatMap(({ rules }) => rules.map(rule => rulePage(rule, 3))).join('\n'),
  ].join('\n\n');
}

export const rulePages = (): [string, string][] =>
  RULE_BOOK.rules.map(rule => [`${rule.code}.md`, rulePage(rule)]);

/** What the rules for faults that UniFFI accepts have in common. */
import { LANGUAGES, TARGET_TITLES, type Language } from '../../language/targets';
import type { Project } from '../../project/project';
import type { Group, Rule, Severity } from '../rule';

/** A rule for something that UniFFI accepts. Unless `more` says otherwise it is an error, and a test shows the compiler failing. */
export function acceptedRule(
  group: Group,
  code: string,
  summary: string,
  wrong: string,
  right: string,
  more: Partial<Rule> = {},
): Rule {
  return { code, group, level: 'error', summary, wrong, right, evidence: 'compiled', ...more };
}

type Page = Pick<Rule, 'wrong' | 'right'> & Partial<Rule>;

/** One rule for each language that has a page, with the code `<language>-<name>`. */
export function ruleFamily<L extends Language>(
  name: string,
  summary: (title: string) => string,
  pages: Record<L, Page>,
): Record<L, Rule> {
  const rules = (Object.entries(pages) as [L, Page][]).map(([language, page]) => [
    language,
    acceptedRule(
      language,
      `${language}-${name}`,
      summary(TARGET_TITLES[language]),
      page.wrong,
      page.right,
      page,
    ),
  ]);
  return Object.fromEntries(rules) as Record<L, Rule>;
}

/** For a `lint` finding that stops some targets from building: an error only where the project names one of them. */
export function severityIfBuilt(
  project: Project,
  broken: readonly Language[] = LANGUAGES,
): Severity {
  return !project.targetsGuessed && broken.some(language => project.targets.includes(language))
    ? 'error'
    : 'warning';
}

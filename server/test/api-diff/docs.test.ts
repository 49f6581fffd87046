import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { CHANGE_KINDS } from '../../src/api-diff/change-kinds';
import { LANGUAGES, TARGET_TITLES } from '../../src/uniffi/targets';
import { SCENARIOS } from './scenarios';

const page = name => readFileSync(new URL(`../../../docs/${name}.md`, import.meta.url), 'utf8');

const whom = ({ breaks }) =>
  breaks.length === LANGUAGES.length
    ? 'All'
    : breaks.map(language => TARGET_TITLES[language]).join(', ');
const cell = effect => (effect ? `${whom(effect)}: ${effect.why}` : '');

it("the manual's table is the product's", () => {
  const rows = Object.entries(CHANGE_KINDS).map(
    ([code, kind]) =>
      `| \`${code}\` | ${kind.summary} | ${cell(kind.callers)} | ${cell(kind.implementers)} |`,
  );
  expect(page('breaking-changes')).toContain(`--- |\n${rows.join('\n')}\n\n`);
});

it.each(['kotlin', 'python', 'ruby'])('the manual counts the scenarios for %s', language => {
  expect(page('verification')).toMatch(
    new RegExp(
      `^\\| ${TARGET_TITLES[language]} \\|.*\\| ${SCENARIOS.filter(each => each[language]).length} \\|$`,
      'm',
    ),
  );
});

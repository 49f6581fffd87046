/** A rule's code that a message, a help text or a page names must exist. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { RULE_BOOK } from '../../src/analysis/rules';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));
const CODE = '([a-z]+(?:-[a-z\\d]+)+)';

/** The ways in which text says that a word is a rule's code. */
const MENTIONS = [
  `udl explain ${CODE}`,
  `udl-ignore: ${CODE}`,
  `--rule[ =]${CODE}`,
  `\\brules\\.${CODE}`,
  `\\brules(?:\\.md)?#${CODE}`,
  `${CODE}\\\\?"?\\s*[=:]\\s*\\\\?"(?:error|warning|info|hint|off)\\\\?"`,
  `${CODE}=(?:error|warning|info|hint|off)\\b`,
  `\\b(?:rule|warning|error|finding) \\\\?\`${CODE}\\\\?\``,
].map(pattern => new RegExp(pattern, 'g'));

const codesIn = text =>
  MENTIONS.flatMap(pattern => [...text.matchAll(pattern)].map(([, code]) => code));

const filesUnder = folder =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter(name => /\.(ts|md|json)$/.test(name))
    .map(name => join(folder, name));

test.each([
  'run `udl explain no-such`',
  'as in `rules = { no-such = "off" }`',
  '{ "udl.rules": { "no-such": "hint" } }',
  'udl check --rule no-such=off',
  'gets the warning `no-such`',
])('a code is found in %s', text => {
  expect(codesIn(text)).toContain('no-such');
});

test('every rule that the source or the docs name exists', () => {
  const paths = [
    'README.md',
    'client/README.md',
    'package.json',
    ...['server/src', 'client/src', 'docs', 'media', 'snippets'].flatMap(filesUnder),
  ];
  const mentions = paths.flatMap(path =>
    codesIn(readFileSync(join(ROOT, path), 'utf8')).map(code => ({ path, code })),
  );
  expect(mentions.length).toBeGreaterThan(5);
  expect(mentions.filter(({ code }) => !RULE_BOOK.find(code))).toEqual([]);
});

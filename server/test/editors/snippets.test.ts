import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { generate } from '../support/engine';

const snippets = JSON.parse(
  readFileSync(new URL('../../../snippets/udl.json', import.meta.url), 'utf8'),
);

/** The text with every placeholder left as it is, once for each option of a choice. */
function expansions(body) {
  const text = body
    .join('\n')
    .replace(/\$\{TM_FILENAME_BASE[^}]*\}/, 'shop')
    .replace(/\$\{\d:([^}]*)\}|\$\d/g, '$1');
  const [choice, options] = /\$\{\d\|(.*?)\|\}/.exec(text) ?? [];
  return choice
    ? options.split(/(?<!\\),/).map(option => text.replace(choice, option.replace('\\,', ',')))
    : [text];
}

describe('a snippet', () => {
  it.each(Object.keys(snippets))('%s gives UDL that UniFFI accepts', async name => {
    for (const text of expansions(snippets[name].body)) {
      expect(
        await generate(text.startsWith('namespace') ? text : `namespace shop {};\n${text}\n`),
        text,
      ).toMatchObject({ ok: true });
    }
  });
});

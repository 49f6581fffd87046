/** The manual must describe the product as it is. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { refreshed } from '../../scripts/docs/reference';
import { RULE_BOOK } from '../src/analysis/rules';
import { allDiagnostics } from './support/checks';
import { DIST, openFixture } from './support/fixture';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const read = path => readFileSync(join(ROOT, path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const markdownIn = folder =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter(name => name.endsWith('.md'))
    .map(name => `${folder}/${name}`);
const DOCS = markdownIn('docs');
const all = (text, pattern) => [...text.matchAll(pattern)].map(match => match[1]);
const blocks = (text, language) =>
  all(text, new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'));

const helps = new Map();
function helpOf(command) {
  if (!helps.has(command))
    helps.set(
      command,
      execFileSync(
        process.execPath,
        [join(DIST, 'cli.js'), ...command.split(' ').filter(Boolean), '--help'],
        { encoding: 'utf8' },
      ),
    );
  return helps.get(command);
}
const commands = () =>
  all(helpOf('').split('Commands:')[1].split('\n\n')[0], /^ {2}(\w+)/gm).filter(
    name => name !== 'help',
  );

describe.each(['README.md', 'client/README.md', ...DOCS, ...markdownIn('media')])('%s', page => {
  const text = read(page);

  test('has its generated parts up to date (`npm run docs`)', () => {
    expect(text).toBe(refreshed(page.replace('docs/', ''), text, manifest));
  });

  test('names only settings, editor commands, rules and scripts that exist', () => {
    const { configuration, commands: inEditor } = manifest.contributes;
    const known = [...Object.keys(configuration.properties), ...inEditor.map(each => each.command)];
    const settings = all(text, /[`"](udl\.[\w.]*\w)/g).filter(
      name => !name.startsWith('udl.server.'),
    );
    expect(settings.filter(name => !known.some(each => `${each}.`.startsWith(`${name}.`)))).toEqual(
      [],
    );
    const bare = title => title.replace(/(?:…|\.\.\.)$/, '');
    expect(
      all(text, /\*\*UDL: (.*?)\*\*/g).filter(
        title => !inEditor.some(each => bare(each.title) === bare(title)),
      ),
    ).toEqual([]);
    expect(
      all(text, /udl-ignore: ([a-z]+-[a-z-]*[a-z])/g).filter(code => !RULE_BOOK.find(code)),
    ).toEqual([]);
    expect(all(text, /npm run ([\w:]+)/g).filter(script => !manifest.scripts[script])).toEqual([]);
  });

  test('uses only subcommands and flags that exist', () => {
    for (const [, command, rest] of text.matchAll(/(?:`|^\$? ?)udl ([a-z]+)([^`\n#]*)/gm)) {
      expect(commands()).toContain(command);
      for (const flag of all(rest, / \[?(--[A-Za-z-]+)/g))
        expect(helpOf(command), `udl ${command}`).toContain(flag);
    }
  });

  test('links only to files that exist', () => {
    const prose = text.replace(/^```[^]*?^```|`[^`\n]*`/gm, '');
    expect(
      all(prose, /\]\((?!\w+:)([^)#]+)/g).filter(
        target => !existsSync(join(ROOT, dirname(page), target)),
      ),
    ).toEqual([]);
  });

  // These two show faults on purpose; the rule reference's examples have their own test.
  if (page === 'docs/rules.md' || page === 'media/walkthrough/fix.md') return;

  test('has valid examples', async () => {
    for (const udl of blocks(text, '(?:webidl|udl)').filter(block => /^namespace /m.test(block))) {
      expect(
        (await allDiagnostics(await openFixture(udl)))
          .filter(each => each.group === 'udl' || each.code === 'unused-ignore')
          .map(each => each.message),
        udl,
      ).toEqual([]);
    }
    for (const toml of blocks(text, 'toml').filter(block => block.includes('metadata.udl'))) {
      const found = await allDiagnostics(
        await openFixture(`//- /Cargo.toml\n${toml}//- /a.udl\nnamespace a {};`),
      );
      expect(
        found.map(each => each.message),
        toml,
      ).toEqual([]);
    }
  });
});

test('the command-line pages cover every subcommand and flag', () => {
  const text = DOCS.map(read).join('\n');
  for (const command of commands()) {
    expect(read('docs/command-line.md')).toContain(`udl ${command}`);
    expect(
      all(helpOf(command), /^ {2}(?:-\w, )?(--[A-Za-z-]+)/gm).filter(flag => !text.includes(flag)),
      `udl ${command}`,
    ).toEqual([]);
  }
});

test("the README's table lists every page", () => {
  expect(DOCS.filter(page => !read('README.md').includes(`](${page})`))).toEqual([]);
});

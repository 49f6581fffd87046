/** The manual must describe the product as it is. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { refreshed } from '../../scripts/docs/reference';
import { RULE_BOOK } from '../src/analysis/rules';
import { parseToml } from '../src/project/toml';
import { openCrate } from './rust/exports-support';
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
const PAGES = ['README.md', 'client/README.md', ...DOCS, ...markdownIn('media')];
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

describe.each(PAGES)('%s', page => {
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
    const uses = [...text.matchAll(/(?:`|^\$? ?)udl ([a-z]+)([^`\n#]*)/gm)];
    const unknown = uses.flatMap(([, command, rest]) => {
      if (!commands().includes(command)) return `udl ${command}`;
      const flags = all(rest, / \[?(--[A-Za-z-]+)/g);
      const known = all(helpOf(command), /(--[A-Za-z-]+)/g);
      return flags.filter(flag => !known.includes(flag)).map(flag => `udl ${command} ${flag}`);
    });
    expect(unknown).toEqual([]);
  });

  test('links only to files that exist', () => {
    const prose = text.replace(/^```[^]*?^```|`[^`\n]*`/gm, '');
    expect(
      all(prose, /\]\((?!\w+:)([^)#]+)/g).filter(
        target => !existsSync(join(ROOT, dirname(page), target)),
      ),
    ).toEqual([]);
  });
});

/** The messages of the findings that show an example to be wrong. */
async function faultsIn(fixture, isFault) {
  const findings = await allDiagnostics(await openFixture(fixture));
  return findings.filter(isFault).map(finding => finding.message);
}

function udlFaults(text) {
  const isFault = ({ group, code }) => group === 'udl' || code === 'unused-ignore';
  if (/^namespace /m.test(text)) return faultsIn(text, isFault);
  // An excerpt is some definitions or some functions, and may use types that it does not show.
  const hasDefinitions = /^(?:callback|dictionary|enum|interface|typedef) /m.test(text);
  const whole = hasDefinitions ? `namespace shop {};\n${text}` : `namespace shop {\n${text}};`;
  return faultsIn(whole, finding => isFault(finding) && finding.code !== 'unknown-type');
}

/** Any TOML must parse, and what is for Cargo.toml or uniffi.toml must pass our checks of those. */
function tomlFaults(text) {
  const udl = '//- /a.udl\nnamespace a {};';
  if (/^\[(?:package|workspace)\b/m.test(text))
    return faultsIn(`//- /Cargo.toml\n${text}${udl}`, () => true);
  if (!text.includes('[bindings.')) return [parseToml({ path: '', text }).fault ?? []].flat();
  const fixture = `//- /Cargo.toml\npackage.name = "a"\n//- /uniffi.toml\n${text}${udl}`;
  return faultsIn(fixture, ({ code }) => code !== 'unknown-config-name');
}

async function rustFaults(text) {
  const { gaps } = await openCrate(text, { hasSetup: !text.includes('_scaffolding!') });
  return gaps.filter(([kind]) => kind === 'syntax-error' || kind === 'invalid-export');
}

function jsonFaults(text) {
  try {
    JSON.parse(text);
    return [];
  } catch (error) {
    return [error.message];
  }
}

const FAULT_FINDERS = {
  udl: udlFaults,
  webidl: udlFaults,
  toml: tomlFaults,
  rust: rustFaults,
  json: jsonFaults,
};

/** By page, a part of the example that shows a fault on purpose. */
const WRONG_ON_PURPOSE = { 'docs/first-use.md': 'uint32', 'media/walkthrough/fix.md': 'Prodcut' };

// The rule reference's examples have their own test.
const EXAMPLES = PAGES.filter(page => page !== 'docs/rules.md').flatMap(page =>
  Object.keys(FAULT_FINDERS).flatMap(language =>
    blocks(read(page), language).map((text, index) => ({
      page,
      language,
      text,
      number: index + 1,
    })),
  ),
);

describe('the examples', () => {
  test.each(EXAMPLES)('$page: $language block $number', async ({ page, language, text }) => {
    const isWrongOnPurpose = page in WRONG_ON_PURPOSE && text.includes(WRONG_ON_PURPOSE[page]);
    const faults = await FAULT_FINDERS[language](text);
    if (isWrongOnPurpose) expect(faults, text).not.toEqual([]);
    else expect(faults, text).toEqual([]);
  });

  test.each([
    ['udl', 'dictionary Item { u8 count }\n'],
    ['webidl', 'namespace shop { Item find(); };\n'],
    ['toml', '[package.metadata.udl]\ntragets = ["swift"]\n'],
    ['toml', '[bindings.kotlin]\npackage_nme = "shop"\n'],
    ['toml', 'trusted = [\n'],
    ['rust', 'pub struct Item {\n'],
    ['json', '{ "a": 1, }\n'],
  ])('in %s are found, and a wrong one would fail: %j', async (language, wrong) => {
    expect(EXAMPLES.map(example => example.language)).toContain(language);
    expect(await FAULT_FINDERS[language](wrong)).not.toEqual([]);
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

/** The parts of the docs that are made from the product's own tables. */
import { ATTRIBUTES } from '../../server/src/uniffi/attributes';
import { BUILTIN_TYPES } from '../../server/src/uniffi/builtin-types';
import { shortVersion, type Availability } from '../../server/src/uniffi/versions';
import { rulesReference } from './rules';

export { rulePages } from './rules';

interface Manifest {
  readonly contributes: {
    readonly configuration: {
      readonly properties: Record<
        string,
        { default?: unknown; markdownDescription?: string; description?: string }
      >;
    };
    readonly commands: readonly { command: string; title: string }[];
    readonly keybindings: readonly { command: string; key: string }[];
    readonly menus: { readonly commandPalette?: readonly { command: string; when?: string }[] };
  };
}

const code = (text: string): string => `\`${text}\``;

function table(head: readonly string[], rows: readonly string[][]): string {
  const line = (cells: readonly string[]): string =>
    `| ${cells.map(cell => cell.replaceAll('|', '\\|').replace(/\s*\n\s*/g, ' ')).join(' | ')} |`;
  return [line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n');
}

const versions = ({ since, until }: Availability): string =>
  until ? `before ${shortVersion(until)}` : since ? `from ${shortVersion(since)}` : '';
const noted = (text: string, when: Availability): string =>
  versions(when) ? `${text} (${versions(when)})` : text;

function tables({ contributes }: Manifest): Record<string, string> {
  const inPalette = (command: string): boolean =>
    !contributes.menus.commandPalette?.some(
      each => each.command === command && each.when === 'false',
    );
  return {
    settings: table(
      ['setting', 'default', 'meaning'],
      Object.entries(contributes.configuration.properties).map(([name, setting]) => [
        code(name),
        code(JSON.stringify(setting.default ?? null)),
        (setting.markdownDescription ?? setting.description ?? '').replace(/`#([\w.]+)#`/g, '`$1`'),
      ]),
    ),
    commands: table(
      ['command', 'id', 'key'],
      contributes.commands
        .filter(each => inPalette(each.command))
        .map(({ command, title }) => [
          `UDL: ${title}`,
          code(command),
          contributes.keybindings
            .filter(each => each.command === command)
            .map(each => code(each.key))
            .join(', '),
        ]),
    ),
    types: table(
      ['UDL', 'Rust', 'Kotlin', 'Swift', 'Python'],
      [...BUILTIN_TYPES.values()].map(({ name, parameters = 0, spelling }) =>
        [
          name + ['', '<T>', '<K, V>'][parameters]!,
          spelling.rust,
          spelling.kotlin,
          spelling.swift,
          spelling.python,
        ].map(code),
      ),
    ),
    attributes: table(
      ['attribute', 'stands on', 'meaning'],
      [...ATTRIBUTES.values()].map(facts => [
        noted(
          Object.values(facts.forms)
            .map(form => noted(code(`[${form.example}]`), form))
            .join(', '),
          facts,
        ),
        [...facts.sites]
          .map(([site, when]) => noted(site === 'variants' ? 'interface of variants' : site, when))
          .join(', '),
        facts.summary,
      ]),
    ),
  };
}

/** A page of the docs with its generated parts brought up to date. They stand between `<!-- table: name -->` and `<!-- end -->`. */
export function refreshed(name: string, text: string, manifest: Manifest): string {
  if (name === 'rules.md') return rulesReference();
  return text.replace(
    /(<!-- table: (\w+) -->\n)[^]*?(<!-- end -->)/g,
    (_, start: string, key: string, end: string) => `${start}${tables(manifest)[key]!}\n${end}`,
  );
}

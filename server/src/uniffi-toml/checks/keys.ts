/** Keys and values in the built-in generators' sections. */
import type { AST } from 'toml-eslint-parser';
import type { Range } from '../../base/ranges';
import { nearest } from '../../base/spelling';
import { isTable, tableAt, valueAt } from '../../base/tables';
import { keysIn, type KeyOccurrence } from '../../project/toml';
import { shown } from '../../udl/checks/fixes';
import {
  CONFIG_KEYS,
  configKeyAt,
  CONVERSIONS_OPTIONAL_SINCE,
  keysUnder,
  type ConfigKey,
  type ValueShape,
} from '../../uniffi/config-keys';
import { isLanguage, LANGUAGES, TARGET_TITLES, type Language } from '../../uniffi/targets';
import { isAvailable, shortVersion } from '../../uniffi/versions';
import { respell, type Findings, type Replacement } from './findings';
import {
  ignoredConfigKey,
  invalidConfigValue,
  missingConversion,
  misspeltConfigKey,
} from './rules';

const rangeOf = ({ range: [start, end] }: AST.TOMLNode): Range => ({ start, end });

/** Near spellings, and the same words in another case style. */
function meantBy(word: string, known: readonly string[]): string[] {
  const folded = (name: string): string => name.replace(/[-_]/g, '').toLowerCase();
  return [
    ...new Set([
      ...known.filter(name => name !== word && folded(name) === folded(word)),
      ...nearest(word, known),
    ]),
  ];
}

function reportMisspelt(
  findings: Findings,
  { keys, node }: KeyOccurrence,
  meant: readonly string[],
  what: string,
): void {
  const above = tableAt(findings.config.value, ...keys.slice(0, -1));
  const fixes = meant
    .filter(name => valueAt(above, name) === undefined)
    .map(name => respell(rangeOf(node), name));
  findings.report(
    misspeltConfigKey,
    rangeOf(node),
    `UniFFI has no ${what} ${shown(keys.at(-1)!)}. Did you mean \`${meant[0]}\`?`,
    { fixes },
  );
}

/** A name near a language's may be another generator's, which would have keys of its own. */
function checkSectionName(findings: Findings, key: KeyOccurrence): void {
  const [root = '', section] = key.keys;
  const inside = Object.keys(tableAt(findings.config.value, ...key.keys) ?? {});
  if (section === undefined && nearest(root, ['bindings']).length > 0 && inside.some(isLanguage))
    reportMisspelt(findings, key, ['bindings'], 'section');
  if (root !== 'bindings' || section === undefined || !tableAt(findings.config.value, ...key.keys))
    return;
  const meant = nearest(section, LANGUAGES).filter(language =>
    inside.every(name => CONFIG_KEYS[language as Language].some(each => each.name === name)),
  );
  if (meant.length > 0) reportMisspelt(findings, key, meant, 'generator');
}

/** The keys of releases that this tool does not know are unknown too. */
const knowsVersion = ({ project }: Findings): boolean =>
  project.versionOrigin.found === project.version;

function reportUnknown(
  findings: Findings,
  language: Language,
  key: KeyOccurrence,
  known: readonly ConfigKey[],
): void {
  const name = key.keys.at(-1)!;
  const meant = meantBy(
    name,
    known.filter(each => isAvailable(each, findings.project.version)).map(each => each.name),
  );
  if (meant.length > 0)
    return reportMisspelt(findings, key, meant, `${TARGET_TITLES[language]} key`);
  // Swift links the library and has no use for its name, but UniFFI's manual long listed the key there.
  if (!knowsVersion(findings) || (language === 'swift' && name === 'cdylib_name')) return;
  findings.report(
    ignoredConfigKey,
    rangeOf(key.node),
    `UniFFI's ${TARGET_TITLES[language]} generator does not read ${shown(name)}.`,
    { unnecessary: true },
  );
}

function reportUnavailable(
  findings: Findings,
  language: Language,
  key: KeyOccurrence,
  { name, since, until, counterpart }: ConfigKey,
): void {
  const { version, versionOrigin } = findings.project;
  const isRetired = until !== undefined && version >= until;
  if (isRetired && versionOrigin.source === 'default') return;
  const otherKey =
    counterpart === undefined ? undefined : configKeyAt([...key.keys.slice(0, -1), counterpart]);
  const other = otherKey && isAvailable(otherKey, version) ? otherKey.name : undefined;
  // With both spellings, the file serves both versions.
  if (
    other !== undefined &&
    valueAt(findings.config.value, ...key.keys.slice(0, -1), other) !== undefined
  )
    return;
  const when = isRetired
    ? `no longer reads \`${name}\` from UniFFI ${shortVersion(until)} on`
    : `reads \`${name}\` only from UniFFI ${shortVersion(since!)} on`;
  const message = `The ${TARGET_TITLES[language]} generator ${when}, and this project uses ${shortVersion(versionOrigin.found)}.${other ? ` Write \`${other}\`.` : ''}`;
  const isHarmless = isRetired && other === undefined;
  const fixes = other === undefined ? [] : [respell(rangeOf(key.node), other)];
  findings.report(ignoredConfigKey, rangeOf(key.node), message, {
    fixes,
    severity: isHarmless ? 'hint' : 'warning',
    unnecessary: isHarmless,
  });
}

const isString = (value: unknown): value is string => typeof value === 'string';

const SHAPES: Readonly<
  Record<ValueShape, { readonly fits: (value: unknown) => boolean; readonly description: string }>
> = {
  string: { fits: isString, description: 'a string in quotes' },
  boolean: {
    fits: value => typeof value === 'boolean',
    description: '`true` or `false`, without quotes',
  },
  strings: {
    fits: value => Array.isArray(value) && value.every(isString),
    description: 'a list of strings',
  },
  names: { fits: isTable, description: 'a table' },
  'custom-types': { fits: isTable, description: 'a table' },
};

function mendedValue(
  { config }: Findings,
  node: AST.TOMLContentNode | undefined,
  shape: ValueShape,
): Replacement[] {
  if (node?.type !== 'TOMLValue') return [];
  const range = rangeOf(node);
  const written = config.text.slice(range.start, range.end);
  if (shape === 'boolean' && (node.value === 'true' || node.value === 'false'))
    return [{ ...range, title: 'Remove the quotes', text: node.value }];
  if (shape === 'strings' && isString(node.value))
    return [{ ...range, title: 'Put it in a list', text: `[${written}]` }];
  return shape === 'string' ? [{ ...range, title: 'Put it in quotes', text: `"${written}"` }] : [];
}

function checkValue(
  findings: Findings,
  { keys, node, value }: KeyOccurrence,
  { shape, form }: Pick<ConfigKey, 'shape' | 'form'>,
): boolean {
  const given = valueAt(findings.config.value, ...keys);
  const fits = SHAPES[shape].fits(given);
  if (fits && (!form || form.pattern.test(String(given)))) return true;
  const message = `${shown(keys.at(-1)!)} must be ${fits ? form!.description : SHAPES[shape].description}.`;
  findings.report(invalidConfigValue, rangeOf(value ?? node), message, {
    fixes: fits ? [] : mendedValue(findings, value, shape),
  });
  return false;
}

function checkConversions(
  findings: Findings,
  language: Language,
  { keys, node }: KeyOccurrence,
): void {
  const table = tableAt(findings.config.value, ...keys)!;
  const isOld = findings.project.version < CONVERSIONS_OPTIONAL_SINCE;
  // Ruby passes the value through where there is no conversion.
  if (language === 'ruby') return;
  for (const [name, oldName] of [
    ['lift', 'into_custom'],
    ['lower', 'from_custom'],
  ] as const) {
    // A misspelt or too new key is reported as such.
    if (
      Object.keys(table).some(
        key => key === name || key === oldName || meantBy(key, [name, oldName]).length > 0,
      )
    )
      continue;
    const message = `This custom type needs \`${isOld ? oldName : name}\`, an expression in which \`{}\` stands for the value.`;
    findings.report(missingConversion, rangeOf(node), message, {
      severity: isOld ? 'error' : undefined,
    });
  }
}

/** `Type.field = "name"` is a nested table to TOML. */
function reportUnquotedPath(findings: Findings, { keys, node }: KeyOccurrence): void {
  const path = keys.slice(3).join('.');
  const written = node.parent.keys.slice(-(keys.length - 3));
  const range = { start: written[0]!.range[0], end: node.range[1] };
  const fixes =
    written.length === keys.length - 3
      ? [{ ...range, title: 'Put the path in quotes', text: JSON.stringify(path) }]
      : [];
  findings.report(
    invalidConfigValue,
    range,
    `UniFFI passes over nested tables here. Write the path as one key in quotes: ${shown(`"${path}"`)}.`,
    { fixes, severity: 'warning' },
  );
}

/** A key below one of the section's own: a name that the user chose, or a key of a custom type's table. */
function checkEntry(
  findings: Findings,
  language: Language,
  key: KeyOccurrence,
  option: ConfigKey,
): void {
  const { keys, value } = key;
  if (option.name === 'rename' && keys.length > 4) {
    if (value?.type === 'TOMLValue') reportUnquotedPath(findings, key);
  } else if (keys.length === 4 && option.shape === 'names') {
    if (option.name !== 'rename' || !tableAt(findings.config.value, ...keys))
      checkValue(findings, key, { shape: 'string' });
  } else if (keys.length === 4 && option.shape === 'custom-types') {
    if (checkValue(findings, key, option)) checkConversions(findings, language, key);
  } else if (keys.length === 5 && option.shape === 'custom-types') {
    checkKey(findings, language, key);
  }
}

function checkKey(findings: Findings, language: Language, key: KeyOccurrence): void {
  const known = configKeyAt(key.keys);
  if (!known) reportUnknown(findings, language, key, keysUnder(key.keys.slice(0, -1)));
  else if (!isAvailable(known, findings.project.version))
    reportUnavailable(findings, language, key, known);
  else checkValue(findings, key, known);
}

export function checkKeys(findings: Findings): void {
  const seen = new Set<string>();
  for (const key of keysIn(findings.config)) {
    // A table's name is repeated in each header below it, and is checked in the first.
    const id = JSON.stringify(key.keys);
    if (seen.has(id)) continue;
    seen.add(id);
    const [root, language = ''] = key.keys;
    if (root !== 'bindings' || !isLanguage(language)) {
      if (key.keys.length <= 2) checkSectionName(findings, key);
      continue;
    }
    const option = configKeyAt(key.keys.slice(0, 3));
    if (key.keys.length === 2) checkValue(findings, key, { shape: 'names' });
    else if (key.keys.length === 3) checkKey(findings, language, key);
    else if (option && isAvailable(option, findings.project.version))
      checkEntry(findings, language, key, option);
  }
}

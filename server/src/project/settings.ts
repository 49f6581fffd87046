import { nearest } from '../base/spelling';
import { isTable } from '../base/tables';
import { parseVersion, type Version } from '../uniffi/versions';

export const LEVELS = ['error', 'warning', 'info', 'hint', 'off'] as const;
export type Level = (typeof LEVELS)[number];

const LEVELS_IN_WORDS = LEVELS.map(level => `\`${level}\``).join(', ');

export interface FormatSettings {
  /** A number of spaces, or a tab. */
  readonly indent?: number | 'tab';
  readonly width?: number;
}

/** What `[package.metadata.udl]`, an editor's settings and the command's flags can each state. */
export interface Settings {
  readonly version?: Version;
  /** Languages, and the names of installed generators. */
  readonly targets?: readonly string[];
  readonly rules?: Readonly<Record<string, Level>>;
  /** Paths or globs, from the crate's root, of the files that form one interface. */
  readonly fragments?: readonly string[];
  readonly format?: FormatSettings;
  /** Cargo features to turn on besides the default ones. */
  readonly features?: readonly string[];
  readonly allFeatures?: boolean;
  readonly noDefaultFeatures?: boolean;
  /** Paths of the project's own attributes that mean `uniffi::export`. */
  readonly exportAttributes?: readonly string[];
}

const KEYS = [
  'version',
  'targets',
  'rules',
  'fragments',
  'format',
  'features',
  'all-features',
  'no-default-features',
  'export-attributes',
];

const RUST_PATH =
  /^(?:::)?[\p{XID_Start}_]\p{XID_Continue}*(?:::[\p{XID_Start}_]\p{XID_Continue}*)*$/u;

export type Complain = (keys: readonly string[], message: string) => void;

const isLevel = (value: unknown): value is Level => LEVELS.some(level => level === value);

const isWhole = (value: unknown, least: number, most: number): value is number =>
  typeof value === 'number' && Number.isInteger(value) && value >= least && value <= most;

export function didYouMean(word: string, candidates: Iterable<string>): string {
  const [near] = nearest(word, candidates);
  return near === undefined ? '' : ` Did you mean \`${near}\`?`;
}

function checkKeys(
  table: object,
  known: readonly string[],
  above: readonly string[],
  complain: Complain,
): void {
  for (const key of Object.keys(table)) {
    if (!known.includes(key))
      complain([...above, key], `There is no setting \`${key}\`.${didYouMean(key, known)}`);
  }
}

function readList(value: unknown, key: string, complain: Complain): string[] | undefined {
  if (Array.isArray(value) && value.every(item => typeof item === 'string'))
    return value.length > 0 ? value : undefined;
  if (value !== undefined) complain([key], `\`${key}\` must be a list of strings.`);
  return undefined;
}

function readSwitch(value: unknown, key: string, complain: Complain): boolean | undefined {
  if (typeof value === 'boolean') return value;
  if (value != null) complain([key], 'The value must be `true` or `false`.');
  return undefined;
}

function readExportAttributes(value: unknown, complain: Complain): string[] | undefined {
  const key = 'export-attributes';
  const paths = readList(value, key, complain);
  const wrong = paths?.find(path => !RUST_PATH.test(path));
  if (wrong === undefined) return paths?.map(path => path.replace(/^::/, ''));
  complain([key], `\`${wrong}\` is not the path of an attribute, such as \`my_macros::export\`.`);
  return undefined;
}

function readRules(value: unknown, complain: Complain): Record<string, Level> {
  if (value !== undefined && !isTable(value))
    complain(['rules'], '`rules` must be a table, as in `rules = { unused-ignore = "off" }`.');
  const levels: [string, Level][] = [];
  for (const [code, level] of Object.entries(isTable(value) ? value : {})) {
    if (isLevel(level)) levels.push([code, level]);
    else complain(['rules', code], `A rule's level is one of ${LEVELS_IN_WORDS}.`);
  }
  return Object.fromEntries(levels);
}

function readFormat(value: unknown, complain: Complain): FormatSettings {
  if (value !== undefined && !isTable(value))
    complain(['format'], '`format` must be a table with `indent` and `width`.');
  if (!isTable(value)) return {};
  checkKeys(value, ['indent', 'width'], ['format'], complain);
  const indent = value.indent === 'tab' || isWhole(value.indent, 1, 16) ? value.indent : undefined;
  const width = isWhole(value.width, 20, 1000) ? value.width : undefined;
  if (indent === undefined && value.indent != null)
    complain(['format', 'indent'], '`indent` is `"tab"` or a number from 1 to 16.');
  if (width === undefined && value.width != null)
    complain(['format', 'width'], '`width` is a number from 20 to 1000.');
  return { indent, width };
}

/** Keeps what is valid and complains of the rest. An empty value counts as not set. */
export function readSettings(raw: unknown, complain: Complain): Settings {
  if (!isTable(raw)) return {};
  checkKeys(raw, KEYS, [], complain);
  const version = typeof raw.version === 'string' ? parseVersion(raw.version) : undefined;
  if (version === undefined && raw.version != null && raw.version !== '')
    complain(['version'], 'The UniFFI version is a string such as `"0.31"` or `"0.29.2"`.');
  return {
    version,
    targets: readList(raw.targets, 'targets', complain),
    rules: readRules(raw.rules, complain),
    fragments: readList(raw.fragments, 'fragments', complain),
    format: readFormat(raw.format, complain),
    features: readList(raw.features, 'features', complain),
    allFeatures: readSwitch(raw['all-features'], 'all-features', complain),
    noDefaultFeatures: readSwitch(raw['no-default-features'], 'no-default-features', complain),
    exportAttributes: readExportAttributes(raw['export-attributes'], complain),
  };
}

/** What `over` states wins. */
export function mergeSettings(under: Settings, over: Settings): Settings {
  return {
    version: over.version ?? under.version,
    targets: over.targets ?? under.targets,
    rules: { ...under.rules, ...over.rules },
    fragments: over.fragments ?? under.fragments,
    format: {
      indent: over.format?.indent ?? under.format?.indent,
      width: over.format?.width ?? under.format?.width,
    },
    features: over.features ?? under.features,
    allFeatures: over.allFeatures ?? under.allFeatures,
    noDefaultFeatures: over.noDefaultFeatures ?? under.noDefaultFeatures,
    exportAttributes: over.exportAttributes ?? under.exportAttributes,
  };
}

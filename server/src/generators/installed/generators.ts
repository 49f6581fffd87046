/** The presets, joined with the generators that the user describes. */
import { isTable } from '../../base/tables';
import { didYouMean } from '../../project/settings';
import { isEngineTarget } from '../../uniffi/targets';
import { NEWEST_VERSION, type Version } from '../../uniffi/versions';
import { installCommand, PRESETS, presetOf, type Preset } from './presets';

export interface InstalledGenerator {
  /** The name of the target. */
  readonly name: string;
  readonly title: string;
  readonly languageId: string;
  /** The shell command that installs it, for the user to run. Only presets have one. */
  readonly install?: string;
  readonly preset?: Preset;
  /** The user's program and arguments. For a preset, its own arguments follow unless these have `{out}`. */
  readonly command?: readonly string[];
  readonly timeLimitSeconds: number;
  /** What is wrong with its description. Running it gives this message. */
  readonly fault?: string;
}

const DEFAULT_TIME_LIMIT_SECONDS = 120;
const LONGEST_TIME_LIMIT_SECONDS = 3600;
const KEYS = ['command', 'title', 'language', 'timeLimit'];

export const PLACEHOLDERS = [
  'udl',
  'library',
  'out',
  'manifest',
  'config',
  'crate',
  'project',
] as const;
export type Placeholder = (typeof PLACEHOLDERS)[number];

export const mentions = (command: readonly string[], placeholder: Placeholder): boolean =>
  command.some(word => word.includes(`{${placeholder}}`));

/** Names and languages end up in URIs, file names and Markdown fences. */
const isPlain = (value: unknown): value is string =>
  typeof value === 'string' && /^[a-z\d][\w+#-]{0,39}$/i.test(value);

const isCommand = (value: unknown): value is string[] =>
  Array.isArray(value) &&
  Boolean(value[0]) &&
  value.every(word => typeof word === 'string' && !word.includes('\0'));

const isTimeLimit = (value: unknown): value is number =>
  typeof value === 'number' && value > 0 && value <= LONGEST_TIME_LIMIT_SECONDS;

function faultIn(entry: unknown, isPreset: boolean): string | undefined {
  if (!isTable(entry)) return 'It must be an object with a `command`.';
  const { command, timeLimit, language } = entry;
  const strange = Object.keys(entry).find(key => !KEYS.includes(key));
  if (strange !== undefined)
    return `It has an unknown key.${didYouMean(strange, KEYS)} The keys are ${KEYS.join(', ')}.`;
  if (timeLimit !== undefined && !isTimeLimit(timeLimit))
    return `\`timeLimit\` is a number of seconds, up to ${LONGEST_TIME_LIMIT_SECONDS}.`;
  if (language !== undefined && !isPlain(language))
    return '`language` is a language id, such as `dart`.';
  if (command === undefined && isPreset) return undefined;
  if (!isCommand(command))
    return '`command` must be a list of strings: the program, then each argument. No shell reads it.';
  const unknown = command
    .flatMap(word => word.match(/(?<=\{)\w+(?=\})/g) ?? [])
    .find(word => !(PLACEHOLDERS as readonly string[]).includes(word));
  if (unknown !== undefined)
    return `There is no placeholder \`{${unknown}}\`.${didYouMean(unknown, PLACEHOLDERS)}`;
  return isPreset || mentions(command, 'out')
    ? undefined
    : '`command` must have `{out}`, the folder to write to.';
}

function describe(name: string, entry: unknown, version: Version): InstalledGenerator {
  const preset = presetOf(name);
  const { command, title, language, timeLimit } = isTable(entry)
    ? entry
    : ({} as Record<string, unknown>);
  const fault = faultIn(entry, preset !== undefined);
  return {
    name,
    title:
      typeof title === 'string' && /^[\p{L}\d][\p{L}\d +#./-]{0,39}$/u.test(title)
        ? title
        : (preset?.title ?? name),
    languageId: isPlain(language) ? language : (preset?.languageId ?? name),
    install: preset && installCommand(preset, version),
    preset,
    command: isCommand(command) ? command : undefined,
    timeLimitSeconds: isTimeLimit(timeLimit)
      ? timeLimit
      : (preset?.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS),
    fault: fault && `The generator \`${name}\` is not set up right. ${fault}`,
  };
}

/** `described` maps names to `{ command, title, language, timeLimit }`. `version` picks the release to install. */
export function listGenerators(
  described: unknown,
  version: Version = NEWEST_VERSION,
): InstalledGenerator[] {
  const entries = new Map<string, unknown>(PRESETS.map(({ name }) => [name, {}]));
  for (const [name, entry] of Object.entries(isTable(described) ? described : {})) {
    if (isPlain(name) && !isEngineTarget(name)) entries.set(name, entry);
  }
  return [...entries].map(([name, entry]) => describe(name, entry, version));
}

const LANGUAGE_BY_EXTENSION = new Map(
  Object.entries({
    ts: 'typescript',
    js: 'javascript',
    json: 'json',
    java: 'java',
    kt: 'kotlin',
    swift: 'swift',
    py: 'python',
    rb: 'ruby',
    rs: 'rust',
    cpp: 'cpp',
    hpp: 'cpp',
    c: 'c',
    h: 'c',
    go: 'go',
    cs: 'csharp',
    dart: 'dart',
  }),
);

/** One generator can write several languages. */
export const languageOfFile = (generator: InstalledGenerator, path: string): string =>
  LANGUAGE_BY_EXTENSION.get(path.slice(path.lastIndexOf('.') + 1)) ?? generator.languageId;

/** The presets, joined with the generators that the user describes. */
import type { NonEmpty } from '../../base/collections';
import { isTable, tableAt } from '../../base/tables';
import { isEngineTarget } from '../../uniffi/targets';
import { NEWEST_VERSION, type Version } from '../../uniffi/versions';
import { faultInDescription, isCommand, isPlainName, isTimeLimit, isTitle } from './description';
import { installCommand, PRESETS, presetOf, type Preset } from './presets';

export interface InstalledGenerator {
  /** The name of the target. */
  readonly name: string;
  readonly title: string;
  readonly languageId: string;
  /** The shell command that installs it, for the user to run. Only presets have one. */
  readonly install?: string;
  readonly preset?: Preset;
  /** The user's program and arguments. A preset's own follow, unless these have `{out}`. */
  readonly command?: NonEmpty<string>;
  readonly timeLimitSeconds: number;
  /** What is wrong with its description. Running it gives this message. */
  readonly fault?: string;
}

const DEFAULT_TIME_LIMIT_SECONDS = 120;

function generatorFrom(name: string, description: unknown, version: Version): InstalledGenerator {
  const preset = presetOf(name);
  const { command, title, language, timeLimit } = isTable(description) ? description : {};
  const fault = faultInDescription(description, { isPreset: preset !== undefined });
  const usualTimeLimit = preset?.timeLimitSeconds ?? DEFAULT_TIME_LIMIT_SECONDS;
  return {
    name,
    title: isTitle(title) ? title : (preset?.title ?? name),
    languageId: isPlainName(language) ? language : (preset?.languageId ?? name),
    install: preset && installCommand(preset, version),
    preset,
    command: isCommand(command) ? command : undefined,
    timeLimitSeconds: isTimeLimit(timeLimit) ? timeLimit : usualTimeLimit,
    fault: fault && `The generator \`${name}\` is not configured correctly. ${fault}`,
  };
}

/** `userGenerators` maps names to descriptions. `version` picks the release to install. */
export function listGenerators(
  userGenerators: unknown,
  version: Version = NEWEST_VERSION,
): InstalledGenerator[] {
  const descriptions = new Map<string, unknown>(PRESETS.map(({ name }) => [name, {}]));
  for (const [name, description] of Object.entries(tableAt(userGenerators) ?? {})) {
    if (isPlainName(name) && !isEngineTarget(name)) descriptions.set(name, description);
  }
  return [...descriptions].map(([name, description]) => generatorFrom(name, description, version));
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
export function languageOfFile(generator: InstalledGenerator, path: string): string {
  const extension = path.slice(path.lastIndexOf('.') + 1);
  return LANGUAGE_BY_EXTENSION.get(extension) ?? generator.languageId;
}

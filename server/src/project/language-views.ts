/** Reads what uniffi.toml says of an API's elements, for each language. */
import { LanguageView, type NamingOption } from '../api';
import { getOrCreate } from '../base/collections';
import { isTable, valueAt } from '../base/tables';
import { configKeyAt } from '../uniffi/config-keys';
import type { Language } from '../uniffi/targets';
import { isAvailable } from '../uniffi/versions';
import type { Project } from './project';

/** As much of a project as decides what its API means. */
export type ApiSettings = Pick<Project, 'version' | 'config'>;

/** Whether a language's generator reads an option at the project's version. */
export function hasOption({ version }: ApiSettings, language: Language, option: string): boolean {
  const key = configKeyAt(['bindings', language, option]);
  return key !== undefined && isAvailable(key, version);
}

/** Whether uniffi.toml sets an option to `true`, and the generator reads it. */
export const isOptionOn = (project: ApiSettings, language: Language, option: string): boolean =>
  hasOption(project, language, option) &&
  valueAt(project.config?.value, 'bindings', language, option) === true;

/** Undefined also where the generator does not read the option. */
function valueOfOption(project: ApiSettings, language: Language, option: NamingOption): unknown {
  if (!hasOption(project, language, option)) return undefined;
  return valueAt(project.config?.value, 'bindings', language, option);
}

const entriesOf = (value: unknown): [string, unknown][] =>
  isTable(value) ? Object.entries(value) : [];

const stringsOf = (value: unknown): string[] =>
  Array.isArray(value) ? value.filter(entry => typeof entry === 'string') : [];

function readView(project: ApiSettings, language: Language): LanguageView {
  const renames = new Map<string, string>();
  for (const [path, name] of entriesOf(valueOfOption(project, language, 'rename')))
    if (typeof name === 'string') renames.set(path, name);

  const converted = new Set<string>();
  for (const [name, conversions] of entriesOf(valueOfOption(project, language, 'custom_types')))
    if (isTable(conversions)) converted.add(name);

  const excluded = new Set(stringsOf(valueOfOption(project, language, 'exclude')));
  const canRename = hasOption(project, language, 'rename');
  return new LanguageView(language, { canRename, renames, excluded, converted });
}

const viewsByProject = new WeakMap<ApiSettings, Map<Language, LanguageView>>();

export function languageView(project: ApiSettings, language: Language): LanguageView {
  const views = getOrCreate(viewsByProject, project, () => new Map<Language, LanguageView>());
  return getOrCreate(views, language, () => readView(project, language));
}

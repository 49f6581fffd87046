/** Reads each language's `rename` and `exclude` from uniffi.toml. */
import { LanguageView } from '../api';
import { stringsAt, tableAt } from '../base/tables';
import { configKeyAt } from '../uniffi/config-keys';
import type { Language } from '../uniffi/targets';
import { isAvailable } from '../uniffi/versions';
import type { Project } from './project';

/** As much of a project as decides what its API means. */
export type ApiSettings = Pick<Project, 'version' | 'config'>;

export function hasOption({ version }: ApiSettings, language: Language, option: string): boolean {
  const key = configKeyAt(['bindings', language, option]);
  return key !== undefined && isAvailable(key, version);
}

function readView(project: ApiSettings, language: Language): LanguageView {
  const section = tableAt(project.config?.value, 'bindings', language);
  const canRename = hasOption(project, language, 'rename');
  const renameTable = canRename ? tableAt(section, 'rename') : undefined;
  const renames = new Map<string, string>();
  for (const [path, name] of Object.entries(renameTable ?? {}))
    if (typeof name === 'string') renames.set(path, name);
  const canExclude = hasOption(project, language, 'exclude');
  const excluded = new Set(canExclude ? stringsAt(section, 'exclude') : undefined);
  return new LanguageView(language, { canRename, renames, excluded });
}

const viewsByProject = new WeakMap<ApiSettings, Partial<Record<Language, LanguageView>>>();

export function languageView(project: ApiSettings, language: Language): LanguageView {
  let views = viewsByProject.get(project);
  if (!views) {
    views = {};
    viewsByProject.set(project, views);
  }
  return (views[language] ??= readView(project, language));
}

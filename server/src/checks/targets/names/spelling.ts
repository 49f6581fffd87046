/** How each language's bindings spell an item's name. */
import {
  lowerCamelCase,
  shoutySnakeCase,
  snakeCase,
  upperCamelCase,
} from '../../../language/naming';
import { LANGUAGES, type Language } from '../../../language/targets';
import type { Project } from '../../../project/project';
import { tableAt } from '../../../project/toml';
import { configuredName } from '../../../project/uniffi-config';
import { isDefinition, nameOf } from '../../../syntax/queries';
import type { Item, Member } from '../../../syntax/tree';
import type { CheckContext } from '../../rule';
import { isFlat, isUsedAsError } from '../questions';

const renaming = new WeakMap<Project, boolean>();

/** Without renames every language starts from the declared name, which spares most of the work. */
export function hasRenames(project: Project): boolean {
  if (!renaming.has(project))
    renaming.set(
      project,
      LANGUAGES.some(language => tableAt(project.config?.value, 'bindings', language, 'rename')),
    );
  return renaming.get(project)!;
}

/** The name before a language's casing: the declared one, unless uniffi.toml renames the item. */
export const sourceName = (
  { project }: CheckContext,
  language: Language,
  item: Item,
): string | undefined => configuredName(project, language, item) ?? nameOf(item);

const asException = (name: string): string => name.replace(/Error$/, 'Exception');

function variantName(
  { model }: CheckContext,
  language: Language,
  { parent }: Member,
  name: string,
): string {
  if (isUsedAsError(model, parent))
    return language === 'kotlin' ? asException(upperCamelCase(name)) : upperCamelCase(name);
  if (language === 'swift') return lowerCamelCase(name);
  return language === 'kotlin' && !isFlat(parent) ? upperCamelCase(name) : shoutySnakeCase(name);
}

/** Leaves out the backticks or the `_` by which a keyword is escaped. */
export function generatedName(context: CheckContext, language: Language, item: Item): string {
  const name = sourceName(context, language, item) ?? '';
  if (item.kind === 'namespace') return language === 'ruby' ? upperCamelCase(name) : name;
  if (item.kind === 'variant') return variantName(context, language, item, name);
  if (!isDefinition(item))
    return language === 'kotlin' || language === 'swift' ? lowerCamelCase(name) : snakeCase(name);
  const type = upperCamelCase(name);
  return language === 'kotlin' && type.endsWith('Error') && isUsedAsError(context.model, item)
    ? asException(type)
    : type;
}

/** Another name for an item whose own is taken, in the same style. */
export function plainerName(item: Item): string {
  const name = nameOf(item) ?? '';
  if (item.kind === 'namespace') return `${name}_api`;
  if (item.kind === 'variant') return `${upperCamelCase(name)}Value`;
  if (isDefinition(item)) return `Own${upperCamelCase(name)}`;
  return item.kind === 'field' || item.kind === 'argument'
    ? `${snakeCase(name)}_value`
    : `do_${snakeCase(name)}`;
}

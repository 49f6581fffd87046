/** Ways to give an element another name: everywhere, or in one language only. */
import { childrenOf, isCallable, isTypeDefinition, type Api, type Element } from '../../api';
import { foldedName, snakeCase, upperCamelCase } from '../../base/casing';
import type { ApiCheckContext, ApiFix } from '../../diagnostics/api-check';
import { addRenameEntry } from '../../project/rename-entry';
import { TARGET_TITLES, type Language } from '../../uniffi/targets';

export interface RenameOptions {
  /** The first that is free is taken. If none is, a number is added. */
  readonly suggestions?: readonly string[];
  /** The language that objects to the name, if only one does. */
  readonly language?: Language;
  /** The name's uses, and its Rust declaration, are another element's. */
  readonly declarationOnly?: boolean;
}

const MAX_NUMBER = 1000;

/** Another name for an element whose own is taken, in the same style. */
export function alternativeName(element: Element): string {
  const { name } = element;
  if (element.kind === 'namespace') return `${name}_api`;
  if (element.kind === 'variant') return `${upperCamelCase(name)}Value`;
  if (isTypeDefinition(element)) return `Own${upperCamelCase(name)}`;
  return isCallable(element) ? `do_${snakeCase(name)}` : `${snakeCase(name)}_value`;
}

function isFree(api: Api, element: Element, name: string): boolean {
  if (element.kind === 'namespace') return true;
  const others = element.parent ? childrenOf(element.parent) : api.namedLike(name);
  return others.every(other => other === element || foldedName(other.name) !== foldedName(name));
}

function freeName(api: Api, element: Element, suggestions: readonly string[]): string | undefined {
  const suggested = suggestions.find(name => isFree(api, element, name));
  if (suggested) return suggested;
  const stem = suggestions[0] ?? element.name;
  for (let number = 2; number < MAX_NUMBER; number++)
    if (isFree(api, element, `${stem}${number}`)) return `${stem}${number}`;
  return undefined;
}

function renameEverywhere(context: ApiCheckContext, element: Element, name: string): ApiFix[] {
  const fixes = element.origin.fixesFor({ kind: 'rename', name });
  const inRust = context.renameInRust(element, name);
  if (inRust.length === 0) return fixes;
  return fixes.map(({ title, edits }) => ({
    title: `${title}, and its declaration in Rust`,
    edits: [...edits, ...inRust],
  }));
}

const isRenamableInConfig = ({ kind }: Element): boolean =>
  kind !== 'namespace' && kind !== 'custom' && kind !== 'outside';

function renameInConfig(
  { api, project }: ApiCheckContext,
  element: Element,
  name: string,
  language: Language,
): ApiFix[] {
  const view = api.viewFor(language);
  if (!view.canRename || !isRenamableInConfig(element) || !view.renameReaches(element)) return [];
  const edit = addRenameEntry(project, { language, key: view.configPath('rename', element), name });
  const title = `Rename to \`${name}\` in ${TARGET_TITLES[language]} only, through uniffi.toml`;
  return edit ? [{ title, edits: [edit] }] : [];
}

/**
 * None is safe: a rename changes the API, and Rust's uses of the name are left to its own tools.
 */
export function renameFixes(
  context: ApiCheckContext,
  element: Element,
  { suggestions = [], language, declarationOnly }: RenameOptions = {},
): ApiFix[] {
  const { api } = context;
  // A name that uniffi.toml gives has to be changed there.
  const isConfigured = language && api.viewFor(language).configuredName(element) !== undefined;
  if (isConfigured || !element.origin.name()) return [];
  const name = freeName(api, element, suggestions);
  if (name === undefined) return [];
  const everywhere = declarationOnly
    ? element.origin.fixesFor({ kind: 'rename', name, declarationOnly })
    : renameEverywhere(context, element, name);
  return [...everywhere, ...(language ? renameInConfig(context, element, name, language) : [])];
}

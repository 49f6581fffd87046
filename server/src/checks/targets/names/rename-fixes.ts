/** Ways to give an item another name: everywhere, or in one language only. */
import { foldedName } from '../../../language/naming';
import { TARGET_TITLES, type Language } from '../../../language/targets';
import { applyEdits, type FileEdit } from '../../../model/edits';
import { declaredName, renameEdits, rewriteName } from '../../../model/references';
import { joinPath } from '../../../project/paths';
import type { Project } from '../../../project/project';
import { parseToml, stringAt } from '../../../project/toml';
import {
  configPath,
  configReferences,
  configuredName,
  hasOption,
} from '../../../project/uniffi-config';
import { declarationRenames } from '../../../rust/rename';
import { isDefinition, nameOf } from '../../../syntax/queries';
import type { Item } from '../../../syntax/tree';
import type { CheckContext, FixDraft } from '../../rule';

export interface Renaming {
  /** The first that is free is taken. Without one, a word or a number is added to the name. */
  readonly suggestions?: readonly string[];
  /** The language that objects to the name, if only one does. */
  readonly language?: Language;
  /** The name's uses, and its Rust declaration, are another item's. */
  readonly alone?: boolean;
}

const MAX_NUMBER = 1000;

function isFree({ model }: CheckContext, item: Item, name: string): boolean {
  if (item.kind === 'namespace') return true;
  const rivals =
    isDefinition(item) || item.kind === 'function'
      ? model.alike(name)
      : item.kind === 'argument'
        ? item.parent.arguments
        : item.parent.members;
  return rivals.every(
    rival => rival === item || foldedName(nameOf(rival) ?? '') !== foldedName(name),
  );
}

function freeName(
  context: CheckContext,
  item: Item,
  suggestions: readonly string[],
): string | undefined {
  const base = suggestions[0] ?? nameOf(item) ?? '';
  const suggested = suggestions.find(name => isFree(context, item, name));
  for (let number = 2; !suggested && number < MAX_NUMBER; number++)
    if (isFree(context, item, `${base}${number}`)) return `${base}${number}`;
  return suggested;
}

function renameEverywhere(
  { model, project, rust }: CheckContext,
  item: Item,
  name: string,
  alone: boolean,
): FixDraft {
  if (alone)
    return { title: `Rename to \`${name}\``, edits: [rewriteName(declaredName(item)!, name)] };
  const inConfig = configReferences({ model, project })
    .filter(each => each.item === item)
    .map(({ location }) => ({ ...location, text: name }));
  const inRust = rust ? declarationRenames(rust, item, name) : [];
  const title = `Rename to \`${name}\`${inRust.length > 0 ? ', and its declaration in Rust' : ''}`;
  return { title, edits: [...renameEdits(model, item, name), ...inConfig, ...inRust] };
}

/** Adds an entry below the `rename` table's header, or with a new header at the end. */
function renameEntry(
  { config, crate }: Project,
  language: Language,
  key: string,
  name: string,
): FileEdit | undefined {
  if (!crate || config?.fault) return undefined;
  const path = config?.path ?? joinPath(crate.root, 'uniffi.toml');
  const old = config?.text ?? '';
  const header = `[bindings.${language}.rename]`;
  const entry = `"${key}" = "${name}"`;
  const existing = new RegExp(`^[ \\t]*\\[bindings\\.${language}\\.rename\\].*`, 'm').exec(old);
  const at = existing ? existing.index + existing[0].length : old.length;
  const gap = old === '' ? '' : old.endsWith('\n') ? '\n' : '\n\n';
  const text = (existing ? `\n${entry}` : `${gap}${header}\n${entry}\n`).replaceAll(
    '\n',
    old.includes('\r\n') ? '\r\n' : '\n',
  );
  const edit = { path, start: at, end: at, text };
  // The table may be written in a form, such as inline, that takes no such addition.
  return stringAt(
    parseToml({ path, text: applyEdits(old, [edit]) }).value,
    'bindings',
    language,
    'rename',
    key,
  ) === name
    ? edit
    : undefined;
}

function renameInConfig(
  { project }: CheckContext,
  item: Item,
  name: string,
  language: Language,
): FixDraft[] {
  const isRenamable =
    item.kind !== 'namespace' && item.kind !== 'typedef' && hasOption(project, language, 'rename');
  const edit = isRenamable
    ? renameEntry(project, language, configPath(project, language, 'rename', item), name)
    : undefined;
  return edit
    ? [
        {
          title: `Rename to \`${name}\` in ${TARGET_TITLES[language]} only, through uniffi.toml`,
          edits: [edit],
        },
      ]
    : [];
}

/** None is safe: a rename changes the API, and Rust's uses of the name are left to its own tools. */
export function renameFixes(
  context: CheckContext,
  item: Item,
  { suggestions = [], language, alone = false }: Renaming = {},
): FixDraft[] {
  const name = declaredName(item) && freeName(context, item, suggestions);
  // A name that uniffi.toml gives has to be changed there.
  if (!name || (language && configuredName(context.project, language, item) !== undefined))
    return [];
  return [
    renameEverywhere(context, item, name, alone),
    ...(language ? renameInConfig(context, item, name, language) : []),
  ];
}

/** An interface's items as plain data. A key, such as `Basket.add.count`, names an item across edits. */
import { definitionsOf, thrownNames } from '../generators/builtin/outside-types';
import type { Project } from '../project/project';
import { chainOf, childrenOf, configuredName, isExcluded } from '../udl/config-names';
import type { Model, UdlFile } from '../udl/model/model';
import { categoryOf, type Category } from '../udl/model/types';
import { isDefinition, nameOf } from '../udl/syntax/queries';
import type { Item } from '../udl/syntax/tree';
import { isLanguage } from '../uniffi/targets';

export interface ApiItem {
  readonly key: string;
  readonly kind: Item['kind'];
  /** That of the definition that it is, or is in. */
  readonly category: Category;
  /** After uniffi.toml's renames, before the language's own conversion. A primary constructor's is `new`. */
  readonly name: string;
  /** An error, or a type that something throws. */
  readonly thrown: boolean;
  readonly children: readonly ApiItem[];
}

/** The namespace's is empty. */
export const keyOf = (item: Item): string =>
  chainOf(item)
    .map(each => nameOf(each) ?? '?')
    .join('.');

export function itemWithKey(model: Model, key: string): Item | undefined {
  const [first = '', ...rest] = key.split('.');
  const top = key === '' ? model.namespace : (model.type(first) ?? model.functionsNamed(first)[0]);
  return rest.reduce<Item | undefined>(
    (item, name) => item && childrenOf(item).find(child => nameOf(child) === name),
    top,
  );
}

/** The namespace and the types in source order, without those that uniffi.toml excludes from this language. */
export function* apiItems(
  files: readonly UdlFile[],
  project: Project,
  language: string,
): Generator<ApiItem> {
  const definitions = definitionsOf(files);
  const thrown = thrownNames(definitions);
  const configured = isLanguage(language) ? language : undefined;
  const seen = new Set<string>();
  const describe = (item: Item, category: Category): ApiItem[] => {
    const key = keyOf(item);
    // UniFFI accepts a definition that is repeated word for word, and generates it once.
    if (seen.has(key) || (configured && isExcluded(project, configured, item))) return [];
    seen.add(key);
    const children = childrenOf(item).flatMap(child => describe(child, category));
    const name = (configured && configuredName(project, configured, item)) ?? nameOf(item) ?? '';
    return [
      {
        key,
        kind: item.kind,
        category,
        name,
        thrown: category === 'error' || (isDefinition(item) && thrown.has(key)),
        children,
      },
    ];
  };
  for (const definition of definitions) yield* describe(definition, categoryOf(definition));
}

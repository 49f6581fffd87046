/** Follows the dotted paths of uniffi.toml, such as `Basket.add.count`, to an API's elements. */
import { getOrCreate } from '../base/collections';
import type { Language } from '../uniffi/targets';
import type { Api } from './api';
import type { Definition, Element } from './elements';
import { optionAppliesTo, type NamingOption } from './language-view';
import { childrenOf } from './queries';

/** One option in one language's section. */
export interface NamingScope {
  readonly language: Language;
  readonly option: NamingOption;
}

const childIndexes = new WeakMap<Element, ReadonlyMap<string, Element>>();

function childNamed(parent: Element, name: string): Element | undefined {
  const children = getOrCreate(
    childIndexes,
    parent,
    () => new Map(childrenOf(parent).map(child => [child.name, child])),
  );
  return children.get(name);
}

function definitionAtStart(
  api: Api,
  { language, option }: NamingScope,
  [name = '', ...memberNames]: readonly string[],
): Definition | undefined {
  const view = api.viewFor(language);
  const declaredName = view.declaredNameOf(name);
  const renamed = declaredName && api.resolve({ kind: 'named', name: declaredName });
  if (renamed && view.goesByNewName(option, renamed, memberNames)) return renamed;

  const type = api.resolve({ kind: 'named', name });
  if (type || !optionAppliesTo(language, option, 'function')) return type;
  return api.namedLike(name).find(other => other.kind === 'function' && other.name === name);
}

/** The element that each part of a path stands for, up to the first part that stands for none. */
export function elementsAlongPath(api: Api, scope: NamingScope, path: string): Element[] {
  const parts = path.split('.');
  const elements: Element[] = [];
  let element: Element | undefined = definitionAtStart(api, scope, parts);
  while (element) {
    elements.push(element);
    const nextName = parts[elements.length];
    element = nextName === undefined ? undefined : childNamed(element, nextName);
  }
  return elements;
}

/** What the names in uniffi.toml can stand for, in a crate that may have several APIs. */
import {
  childrenOf,
  elementsAlongPath,
  isTypeDefinition,
  type Api,
  type Element,
  type NamingScope,
} from '../api';

/** An element, and the path by which the generator looks it up under some option. */
export interface PathTarget {
  readonly element: Element;
  readonly path: string;
}

function targetOf(api: Api, { language, option }: NamingScope, element: Element): PathTarget {
  return { element, path: api.viewFor(language).configPath(option, element) };
}

export interface ResolvedPath {
  readonly api: Api;
  /** One for each part of the path, up to the first part that stands for nothing. */
  readonly targets: readonly PathTarget[];
}

/** In the API where the path reaches furthest. Undefined if its first part stands for nothing. */
export function resolvePath(
  apis: readonly Api[],
  scope: NamingScope,
  path: string,
): ResolvedPath | undefined {
  let furthest: ResolvedPath | undefined;
  for (const api of apis) {
    const elements = elementsAlongPath(api, scope, path);
    if (elements.length > (furthest?.targets.length ?? 0))
      furthest = { api, targets: elements.map(element => targetOf(api, scope, element)) };
  }
  return furthest;
}

/** The types and functions with which a path can start. */
export function topLevelTargets(apis: readonly Api[], scope: NamingScope): PathTarget[] {
  return apis.flatMap(api => {
    const { definitions } = api;
    const types = definitions.filter(isTypeDefinition);
    const functions = definitions.filter(definition => definition.kind === 'function');
    return [...types, ...functions].map(element => targetOf(api, scope, element));
  });
}

/** What can follow a path and a dot. */
export function targetsBelow(apis: readonly Api[], scope: NamingScope, path: string): PathTarget[] {
  const resolved = resolvePath(apis, scope, path);
  const parent = resolved?.targets[path.split('.').length - 1];
  if (!resolved || !parent) return [];
  return childrenOf(parent.element).map(child => targetOf(resolved.api, scope, child));
}

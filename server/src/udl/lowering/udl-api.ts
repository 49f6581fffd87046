/**
 * The API of a UDL interface. A definition is lowered when it is first asked for, and only once.
 */
import {
  childrenOf,
  isCallable,
  isTypeDefinition,
  namedTypesIn,
  type Api,
  type Callable,
  type Definition,
  type Element,
  type FreeFunction,
  type LanguageView,
  type NamedType,
  type Namespace,
  type TypeDefinition,
  type TypeKind,
} from '../../api';
import { getOrCreate } from '../../base/collections';
import { languageView, type ApiSettings } from '../../project/language-views';
import { BUILTIN_TYPES } from '../../uniffi/builtin-types';
import type { Language } from '../../uniffi/targets';
import type { Version } from '../../uniffi/versions';
import { categoryOf } from '../model/categories';
import type { Model } from '../model/model';
import { isDefinition } from '../syntax/queries';
import type * as syntax from '../syntax/tree';
import { certaintyOfDefinition, lowerDefinition } from './definitions';
import { syntaxOf } from './origin';
import type { UdlInterface } from './udl-interface';

const withDescendants = (element: Element): Element[] => [
  element,
  ...childrenOf(element).flatMap(withDescendants),
];

/**
 * Every query goes through the model, which notes what a check depends on. The caches are keyed by
 * syntax nodes and by the model's lists, which an edit replaces, so they are never out of date.
 */
export class UdlApi implements Api {
  private readonly udl: UdlInterface;
  private readonly lowered = new WeakMap<syntax.Definition, readonly Definition[]>();
  private readonly childIndexes = new WeakMap<
    syntax.Item,
    ReadonlyMap<syntax.Item | undefined, Element>
  >();
  private readonly likesByList = new WeakMap<object, readonly (TypeDefinition | FreeFunction)[]>();
  private readonly throwersByList = new WeakMap<object, readonly Callable[]>();
  private readonly usesByList = new WeakMap<object, readonly Element[]>();

  constructor(
    private readonly model: Model,
    project: ApiSettings,
  ) {
    this.udl = { model, project, api: this };
  }

  /** What a UDL definition declares. */
  lower(node: syntax.Definition): readonly Definition[] {
    return getOrCreate(this.lowered, node, () => lowerDefinition(this.udl, node));
  }

  /** Undefined for an item that lowering leaves out. */
  elementOf(item: syntax.Item): Element | undefined {
    if (isDefinition(item)) return item.name && this.lower(item)[0];
    const siblings = getOrCreate(this.childIndexes, item.parent, () => {
      const children = this.loweredChildrenOf(item.parent);
      return new Map(children.map(child => [syntaxOf(child), child]));
    });
    return siblings.get(item);
  }

  get version(): Version {
    return this.udl.project.version;
  }

  get isIncomplete(): boolean {
    return this.model.hidesNames;
  }

  get namespace(): Namespace | undefined {
    const node = this.model.namespace;
    const element = node && this.elementOf(node);
    return element?.kind === 'namespace' ? element : undefined;
  }

  get definitions(): readonly Definition[] {
    return this.model.definitions.flatMap(node => this.lower(node));
  }

  kindOf({ name, crate }: NamedType): TypeKind | undefined {
    const node = crate === undefined ? this.model.type(name) : undefined;
    if (!node || certaintyOfDefinition(node) !== 'certain') return undefined;
    const category = categoryOf(node);
    return category === 'namespace' ? undefined : category;
  }

  resolve({ name, crate }: NamedType): TypeDefinition | undefined {
    const [node] = crate === undefined ? this.model.typesNamed(name) : [];
    return node && this.lower(node).find(isTypeDefinition);
  }

  namedLike(name: string): readonly (TypeDefinition | FreeFunction)[] {
    const nodes = this.model.namedLike(name);
    return getOrCreate(this.likesByList, nodes, () =>
      this.elementsOf(nodes).filter(
        element => element.kind === 'function' || isTypeDefinition(element),
      ),
    );
  }

  isThrown({ name }: TypeDefinition): boolean {
    return this.model.throwersOfName(name).length > 0;
  }

  throwersOf({ name }: TypeDefinition): readonly Callable[] {
    const nodes = this.model.throwersOfName(name);
    return getOrCreate(this.throwersByList, nodes, () => this.elementsOf(nodes).filter(isCallable));
  }

  usesOf({ name }: TypeDefinition): readonly Element[] {
    const nodes = this.model.usersOf(name);
    return getOrCreate(this.usesByList, nodes, () =>
      nodes
        .flatMap(node => this.lower(node))
        .flatMap(withDescendants)
        .filter(element => namedTypesIn(element).some(type => type.name === name)),
    );
  }

  usesBuiltin(name: string): boolean {
    const spellings = [...BUILTIN_TYPES.values()].filter(
      builtin => (builtin.aliasOf ?? builtin.name) === name,
    );
    return spellings.some(spelling => this.model.usersOf(spelling.name).length > 0);
  }

  viewFor(language: Language): LanguageView {
    return languageView(this.udl.project, language);
  }

  private loweredChildrenOf(item: syntax.Item): readonly Element[] {
    if (item.kind === 'namespace') return this.lower(item);
    const element = this.elementOf(item);
    return element ? childrenOf(element) : [];
  }

  private elementsOf(items: readonly syntax.Item[]): Element[] {
    return items.map(item => this.elementOf(item)).filter(element => element !== undefined);
  }
}

const apis = new WeakMap<Model, WeakMap<ApiSettings, UdlApi>>();

/** The API of a `Unit`, or of any model in a project. The same two always give the same object. */
export function apiOf({ model, project }: Omit<UdlInterface, 'api'>): UdlApi {
  const byProject = getOrCreate(apis, model, () => new WeakMap<ApiSettings, UdlApi>());
  return getOrCreate(byProject, project, () => new UdlApi(model, project));
}

/** The UDL that declares one of an API's types. */
export function definitionNamed(api: Api, name: string): syntax.Definition | undefined {
  const type = api.resolve({ kind: 'named', name });
  const node = type && syntaxOf(type);
  return node && isDefinition(node) ? node : undefined;
}
